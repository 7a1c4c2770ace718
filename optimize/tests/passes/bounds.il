# passes: bounds
alias Ints = {[mut i32]}
fn @counted : fn(Ints) = {
b0(v0: Ints):
  v1 = i32 0
  v2 = length(v0)
  jump b1(v1)
b1(v3: i32):
  v4 = slt(v3, v2)
  branch(v4) b2, b4
b2:
  v5 = ult(v3, v2)
  branch(v5) b3, b5
b3:
  store element(v0, v3, v3)
  v6 = i32 1
  v7 = add(v3, v6)
  jump b1(v7)
b4:
  return
b5:
  trap "bounds"
  # 0: ult
  # 1: store proven
}
fn @one_too_far : fn(Ints) = {
b0(v0: Ints):
  v1 = i32 0
  v2 = length(v0)
  jump b1(v1)
b1(v3: i32):
  v4 = sle(v3, v2)
  branch(v4) b2, b4
b2:
  v5 = ult(v3, v2)
  branch(v5) b3, b5
b3:
  store element(v0, v3, v3)
  v6 = i32 1
  v7 = add(v3, v6)
  jump b1(v7)
b4:
  return
b5:
  trap "bounds"
  # 1: ult
  # 1: store proven
}
fn @untested : fn(Ints, i32) -> i32 = {
b0(v0: Ints, v1: i32):
  v2 = load element(v0, v1)
  return(v2)
  # 1: load element
}
fn @downwards : fn(Ints) = {
b0(v0: Ints):
  v1 = i32 -1
  v2 = length(v0)
  v3 = add(v2, v1)
  jump b1(v3)
b1(v4: i32):
  v5 = slt(v1, v4)
  branch(v5) b2, b3
b2:
  store element(v0, v4, v4)
  v6 = add(v4, v1)
  jump b1(v6)
b3:
  return
  # 1: store proven
}
fn @the_step_may_wrap : fn(Ints) = {
b0(v0: Ints):
  v1 = i32 0
  v2 = length(v0)
  jump b1(v1)
b1(v3: i32):
  v4 = slt(v3, v2)
  branch(v4) b2, b3
b2:
  store element(v0, v3, v3)
  v5 = i32 2
  v6 = add(v3, v5)
  jump b1(v6)
b3:
  return
  # 1: store element
}
fn @another_array_each_round : fn(Ints, Ints) = {
b0(v0: Ints, v1: Ints):
  v2 = i32 0
  v3 = length(v0)
  v4 = slt(v2, v3)
  branch(v4) b1(v0), b2
b1(v5: Ints):
  store element(v5, v2, v2)
  jump b1(v1)
b2:
  return
  # 1: store element
}
fn @a_counter_cannot_overflow : fn(i64, i64) -> i64 = {
b0(v0: i64, v1: i64):
  v2 = slt(v0, v1)
  v3 = i64 1
  branch(v2) b1, b2
b1:
  v4 = add_overflows(v0, v3)
  branch(v4) b4, b3
b2:
  v5 = add_overflows(v0, v3)
  branch(v5) b4, b3
b3:
  return(v0)
b4:
  trap "overflow"
  # 1: add_overflows
}
