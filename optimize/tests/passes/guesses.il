# passes: devirtualise
entry @main
alias Record = {Vtable(Exact[Point], Methods), mut i32}
alias Slots = table {tag(Exact[Point]), fn(Exact[Point]) -> i32}
tag @exact0 : Exact[Point]
data @vtable0 : Slots = {@exact0, @method0}
fn @method0 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 0
  return(v1)
}
tag @exact1 : Exact[Point]
data @vtable1 : Slots = {@exact1, @method1}
fn @method1 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 1
  return(v1)
}
tag @exact2 : Exact[Point]
data @vtable2 : Slots = {@exact2, @method2}
fn @method2 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 2
  return(v1)
}
tag @exact3 : Exact[Point]
data @vtable3 : Slots = {@exact3, @method3}
fn @method3 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 3
  return(v1)
}
tag @exact4 : Exact[Point]
data @vtable4 : Slots = {@exact4, @method4}
fn @method4 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 4
  return(v1)
}
tag @exact5 : Exact[Point]
data @vtable5 : Slots = {@exact5, @method5}
fn @method5 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 5
  return(v1)
}
tag @exact6 : Exact[Point]
data @vtable6 : Slots = {@exact6, @method6}
fn @method6 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 6
  return(v1)
}
tag @exact7 : Exact[Point]
data @vtable7 : Slots = {@exact7, @method7}
fn @method7 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 7
  return(v1)
}
tag @exact8 : Exact[Point]
data @vtable8 : Slots = {@exact8, @method8}
fn @method8 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 8
  return(v1)
}
tag @exact9 : Exact[Point]
data @vtable9 : Slots = {@exact9, @method9}
fn @method9 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 9
  return(v1)
}
tag @exact10 : Exact[Point]
data @vtable10 : Slots = {@exact10, @method10}
fn @method10 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 10
  return(v1)
}
tag @exact11 : Exact[Point]
data @vtable11 : Slots = {@exact11, @method11}
fn @method11 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 11
  return(v1)
}
tag @exact12 : Exact[Point]
data @vtable12 : Slots = {@exact12, @method12}
fn @method12 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 12
  return(v1)
}
tag @exact13 : Exact[Point]
data @vtable13 : Slots = {@exact13, @method13}
fn @method13 : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 13
  return(v1)
}
data @object0 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable0), i32 0}
data @object1 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable1), i32 0}
data @object2 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable2), i32 0}
data @object3 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable3), i32 0}
data @object4 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable4), i32 0}
data @object5 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable5), i32 0}
data @object6 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable6), i32 0}
data @object7 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @object8 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable8), i32 0}
data @object9 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable9), i32 0}
data @object10 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable10), i32 0}
data @object11 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable11), i32 0}
data @object12 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable12), i32 0}
data @object13 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable13), i32 0}
data @object14 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @object15 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @object16 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @object17 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @object18 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @object19 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @object20 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @object21 : Record = {fold<Vtable(Exact[Point], Methods)>(@vtable7), i32 0}
data @all : {[InstOf[Point]]} = {} [
  coerce(coercion @hide, fold<Exact[Point]>(@object0)),
  coerce(coercion @hide, fold<Exact[Point]>(@object1)),
  coerce(coercion @hide, fold<Exact[Point]>(@object2)),
  coerce(coercion @hide, fold<Exact[Point]>(@object3)),
  coerce(coercion @hide, fold<Exact[Point]>(@object4)),
  coerce(coercion @hide, fold<Exact[Point]>(@object5)),
  coerce(coercion @hide, fold<Exact[Point]>(@object6)),
  coerce(coercion @hide, fold<Exact[Point]>(@object7)),
  coerce(coercion @hide, fold<Exact[Point]>(@object8)),
  coerce(coercion @hide, fold<Exact[Point]>(@object9)),
  coerce(coercion @hide, fold<Exact[Point]>(@object10)),
  coerce(coercion @hide, fold<Exact[Point]>(@object11)),
  coerce(coercion @hide, fold<Exact[Point]>(@object12)),
  coerce(coercion @hide, fold<Exact[Point]>(@object13))]
data @evenly : {[InstOf[Point]]} = {} [
  coerce(coercion @hide, fold<Exact[Point]>(@object0)),
  coerce(coercion @hide, fold<Exact[Point]>(@object1)),
  coerce(coercion @hide, fold<Exact[Point]>(@object2)),
  coerce(coercion @hide, fold<Exact[Point]>(@object3)),
  coerce(coercion @hide, fold<Exact[Point]>(@object4)),
  coerce(coercion @hide, fold<Exact[Point]>(@object5)),
  coerce(coercion @hide, fold<Exact[Point]>(@object6)),
  coerce(coercion @hide, fold<Exact[Point]>(@object8)),
  coerce(coercion @hide, fold<Exact[Point]>(@object9)),
  coerce(coercion @hide, fold<Exact[Point]>(@object10)),
  coerce(coercion @hide, fold<Exact[Point]>(@object11)),
  coerce(coercion @hide, fold<Exact[Point]>(@object12)),
  coerce(coercion @hide, fold<Exact[Point]>(@object13))]
fn @one_class_is_common : fn() = {
b0:
  v10 = @all
  v11 = i32 0
  jump b1(v11)
b1(v12: i32):
  v0 = load element(v10, v12)
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 0(v3)
  v5 = unfold(v4)
  v6 = load 1(v5)
  v7 = call_indirect(v6, v2)
  branch(v7) b1(v7), b2
b2:
  return
  # 1: if_same_tag
  # 1: @method7
  # 2: call_indirect
}
fn @none_is : fn() = {
b0:
  v10 = @evenly
  v11 = i32 0
  jump b1(v11)
b1(v12: i32):
  v0 = load element(v10, v12)
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 0(v3)
  v5 = unfold(v4)
  v6 = load 1(v5)
  v7 = call_indirect(v6, v2)
  branch(v7) b1(v7), b2
b2:
  return
  # 0: if_same_tag
  # 1: call_indirect
}
fn @main : fn() = {
b0:
  call @one_class_is_common
  call @none_is
  return
}
