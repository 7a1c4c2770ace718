# passes: devirtualise inline
entry @main
alias Record = {Vtable(Exact[Point], Methods), mut i32}
alias Slots = table {tag(Exact[Point]), fn(Exact[Point]) -> i32}
tag @Other.exact : Exact[Point]
  parent @Point by coercion @hide
data @Other.vtable : Slots = {@Other.exact, @Other.hashCode}
data @Unmade.vtable : Slots = {@Other.exact, @Unmade.hashCode}
fn @Other.hashCode noinline : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 1
  return(v1)
  # 1: return
}
fn @Unmade.hashCode : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 2
  return(v1)
  # 0: return
}
fn @one_class noinline : fn(InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point]):
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 0(v3)
  v5 = unfold(v4)
  v6 = load 1(v5)
  v7 = call_indirect(v6, v2)
  return(v7)
  # 0: call_indirect
  # 1: if_same_tag
  # 1: call @Other.hashCode
}
fn @two_classes_once noinline : fn(InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point]):
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 0(v3)
  v5 = unfold(v4)
  v6 = load 1(v5)
  tail call_indirect(v6, v2)
  # 1: call_indirect
}
fn @two_classes_often noinline : fn(InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point]):
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 0(v3)
  v5 = unfold(v4)
  v6 = load 1(v5)
  tail call_indirect(v6, v2)
  # 0: call_indirect
  # 1: tail call @Other.hashCode
}
fn @main : fn() = {
b0:
  v0 = i32 0
  v1 = coercion @hide
  v2 = @Point.vtable
  v3 = fold<Vtable(Exact[Point], Methods)>(v2)
  v4 = new<Record>(v3, v0)
  v5 = fold<Exact[Point]>(v4)
  v6 = coerce(v1, v5)
  v7 = @Other.vtable
  v8 = fold<Vtable(Exact[Point], Methods)>(v7)
  v9 = new<Record>(v8, v0)
  v10 = fold<Exact[Point]>(v9)
  v11 = coerce(v1, v10)
  v12 = new<{mut InstOf[Point]}>(v6)
  store 0(v12, v11)
  v13 = load 0(v12)
  call @one_class(v11)
  call @two_classes_once(v13)
  jump b1
b1:
  v14 = call @two_classes_often(v13)
  branch(v14) b1, b2
b2:
  return
}
