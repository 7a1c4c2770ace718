# passes: simplify inline
fn @a_row_of_tests_looks_for_null_once : fn({i32, i32}?) -> i32 = {
b0(v0: {i32, i32}?):
  if_null(v0) b2, b1
b1(v1: {i32, i32}):
  v2 = load 0(v1)
  branch(v2) b5(v2), b2
b2:
  if_null(v0) b4, b3
b3(v3: {i32, i32}):
  v4 = load 1(v3)
  branch(v4) b5(v4), b4
b4:
  v5 = i32 7
  jump b5(v5)
b5(v6: i32):
  return(v6)
  # 1: if_null
}
fn @a_loop_is_not_entered_past_its_test : fn({i32}?, {mut i32}) = {
b0(v0: {i32}?, v1: {mut i32}):
  if_null(v0) b2, b1
b1(v2: {i32}):
  v3 = load 0(v2)
  store 0(v1, v3)
  jump b2
b2:
  if_null(v0) b3, b4
b3:
  v4 = load atomic 0(v1)
  jump b2
b4(v5: {i32}):
  return
  # 2: if_null
}
