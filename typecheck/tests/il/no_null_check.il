fn @use : fn(InstOf[Point]?) -> i32 = {
b0(v0: InstOf[Point]?):
  v1 = call @Point.hashCode(v0) # error: expected InstOf[Point], found InstOf[Point]?
  return(v1)
}
