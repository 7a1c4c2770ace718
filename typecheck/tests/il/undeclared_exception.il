fn @raise : fn(InstOf[Point]) throws InstOf[Object] = {
b0(v0: InstOf[Point]):
  throw(v0) # error: expected InstOf[Object], found InstOf[Point]
}
