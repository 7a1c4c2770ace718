# passes: simplify
fn @arithmetic : fn() -> i32 = {
b0:
  v0 = i32 2147483647
  v1 = i32 33
  v2 = add(v0, v1)
  v3 = ushr(v2, v1)
  return(v3)
  # 1: i32 1073741840
  # 0: add
}
fn @division_by_zero_stays : fn(i32) = {
b0(v0: i32):
  v1 = i32 0
  v2 = sdiv(v0, v1)
  v3 = i32 3
  v4 = srem(v0, v3)
  return
  # 1: sdiv
  # 0: srem
}
fn @nan_is_not_itself : fn(f64) -> i8 = {
b0(v0: f64):
  v1 = feq(v0, v0)
  return(v1)
  # 1: feq
}
fn @branch_on_constant : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = i32 2
  switch [1, 2](v1) b1, b2, b1
b1:
  v2 = mul(v0, v0)
  jump b3(v2)
b2:
  jump b3(v1)
b3(v3: i32):
  v4 = add(v3, v3)
  return(v4)
  # 1: i32 4
  # 0: switch
  # 0: mul
}
data @pair : {i32, mut i32} = {i32 7, i32 8}
fn @only_immutable_data : fn() -> i32 = {
b0:
  v0 = @pair
  v1 = load 0(v0)
  v2 = load 1(v0)
  v3 = add(v1, v2)
  return(v3)
  # 0: load 0
  # 1: load 1
}
alias Option = sum({}, {i32})
fn @known_case : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = variant 1 <Option>(v0)
  case(v1) b1, b2
b1(v2: {i32}):
  trap "none"
b2(v3: {i32, i32}):
  v4 = load 1(v3)
  return(v4)
  # 0: case
  # 0: variant
  # 1: return(v0)
}
fn @known_tags : fn(InstOf[Point]) -> InstOf[Object] = {
b0(v0: InstOf[Point]):
  v1 = @Point
  v2 = @Object
  if_subtag(v2, v1) b3, b1
b1:
  if_subtag(v1, v2) b2, b4
b2(v3: InstOf[Point] => InstOf[Object]):
  v4 = coerce(v3, v0)
  return(v4)
b3(v5: InstOf[Object] => InstOf[Point]):
  trap "an object is a point"
b4:
  trap "a point is no object"
  # 0: if_subtag
  # 0: trap
  # 1: coercion @up
}
fn @only_exact_division_multiplies : fn(f64) -> f64 = {
b0(v0: f64):
  v1 = f64 -4.0
  v2 = fdiv(v0, v1)
  v3 = f64 3.0
  v4 = fdiv(v2, v3)
  v5 = f64 0.0
  v6 = fdiv(v4, v5)
  return(v6)
  # 1: fmul
  # 1: f64 -0.25
  # 2: fdiv
}
fn @evenness_needs_only_the_low_bits : fn(i32) -> i8 = {
b0(v0: i32):
  v1 = i32 0
  v2 = i32 4
  v3 = i32 6
  v4 = srem(v0, v2)
  v5 = srem(v0, v3)
  v6 = eq(v4, v1)
  v7 = eq(v5, v1)
  v8 = xor(v6, v7)
  return(v8)
  # 1: srem
  # 1: and
}
