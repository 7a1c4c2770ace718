fn @use : fn(i8) -> i32 = {
b0(v0: i8):
  branch(v0) b1, b2
b1:
  v1 = i32 1
  jump b2
b2:
  return(v1) # error: no definition of v1 dominates
}
