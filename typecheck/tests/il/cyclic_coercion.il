coercion @down : fn(InstOf[Object]) -> InstOf[Point] = { # error: depends on itself
b0(v0: InstOf[Object]):
  v1 = coercion @down
  v2 = coerce(v1, v0)
  return(v2)
}
