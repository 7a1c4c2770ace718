coercion @widen : fn({mut InstOf[Point]}) -> {mut InstOf[Object]} = { # error: one block of erased operations
b0(v0: {mut InstOf[Point]}):
  v1 = load 0(v0)
  v2 = coercion @up
  v3 = coerce(v2, v1)
  v4 = new<{mut InstOf[Object]}>(v3)
  return(v4)
}
