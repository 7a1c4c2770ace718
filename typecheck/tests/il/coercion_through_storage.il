fn @widen : fn({mut InstOf[Point]}) -> {mut InstOf[Object]} = {
b0(v0: {mut InstOf[Point]}):
  v1 = coercion @up
  v2 = coerce(v1, v0) # error: expected InstOf[Point], found {mut InstOf[Point]}
  return(v2)
}
