fn @forge : fn(i32) = {
b0(v0: i32):
  v1 = new<{[mut (InstOf[Object] => InstOf[Point]) & InstOf[Object]?]}>(v0) # error: expected 2 operands
  return
}
