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
