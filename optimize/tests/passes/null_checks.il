# passes: simplify
fn @repeated : fn({i32}?) -> i32 = {
b0(v0: {i32}?):
  if_null(v0) b3, b1
b1(v1: {i32}):
  if_null(v0) b3, b2
b2(v2: {i32}):
  v3 = load 0(v2)
  return(v3)
b3:
  trap "null"
  # 1: if_null
}
fn @not_dominated : fn({i32}?, i8) -> i32 = {
b0(v0: {i32}?, v1: i8):
  branch(v1) b1, b3
b1:
  if_null(v0) b5, b2
b2(v2: {i32}):
  jump b3
b3:
  if_null(v0) b5, b4
b4(v3: {i32}):
  v4 = load 0(v3)
  return(v4)
b5:
  trap "null"
  # 2: if_null
}
fn @through_an_upcast : fn(InstOf[Point]) -> InstOf[Object] = {
b0(v0: InstOf[Point]):
  v1 = some(v0)
  v2 = coercion @up
  v3 = lift_null(v2)
  v4 = coerce(v3, v1)
  if_null(v4) b2, b1
b1(v5: InstOf[Object]):
  return(v5)
b2:
  trap "null"
  # 0: if_null
}
fn @threaded : fn({i32}, i8) -> i32 = {
b0(v0: {i32}, v1: i8):
  v2 = some(v0)
  v3 = null<{i32}>
  branch(v1) b1(v2), b1(v3)
b1(v4: {i32}?):
  if_null(v4) b3, b2
b2(v5: {i32}):
  v6 = load 0(v5)
  return(v6)
b3:
  trap "null"
  # 0: if_null
  # 1: branch
}
