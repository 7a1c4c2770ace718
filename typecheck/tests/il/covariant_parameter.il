fn @lift : fn() = {
b0:
  v0 = coercion @up
  v1 = lift_code 0 <fn(InstOf[Point]) -> i32>(v0) # error: expected InstOf[Point], found InstOf[Object]
  return
}
