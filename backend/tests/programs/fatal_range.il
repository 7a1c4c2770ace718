# A count that would wrap round is out of bounds.
# status: 1
# stderr: fatal error: a range of an array is out of bounds
fn @main : fn() = {
b0:
  v0 = i32 8
  v1 = new<{[mut i8]}>(v0)
  v2 = i32 4
  v3 = i32 -1
  v4 = i8 1
  array.fill(v1, v2, v3, v4)
  return
}
