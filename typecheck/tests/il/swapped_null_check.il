fn @use : fn({i32}?) -> i32 = {
b0(v0: {i32}?):
  if_null(v0) b2, b1 # error: expected 1 operands, found 0
b1:
  unreachable
b2(v1: {i32}):
  v2 = load 0(v1)
  return(v2)
}
