# passes: inline
fn @at_constant_indices : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = i32 1
  v2 = i32 2
  v3 = new<{[mut i32]}>(v2)
  jump b1
b1:
  v4 = load element(v3, v1)
  v5 = add(v4, v0)
  store element(v3, v1, v5)
  branch(v5) b1, b2
b2:
  return(v4)
  # 0: new<
  # 0: element
}
fn @at_any_index : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = i32 2
  v2 = new<{[mut i32]}>(v1)
  v3 = load element(v2, v0)
  return(v3)
  # 1: new<{[mut i32]}>
}
fn @out_of_bounds : fn() -> i32 = {
b0:
  v1 = i32 2
  v2 = new<{[mut i32]}>(v1)
  v3 = load element(v2, v1)
  return(v3)
  # 1: load element
}
fn @returned : fn(i32) -> {[mut i32]} = {
b0(v0: i32):
  v1 = i32 1
  v2 = i32 2
  v3 = new<{[mut i32]}>(v2)
  store element(v3, v1, v0)
  return(v3)
  # 1: store element
}
