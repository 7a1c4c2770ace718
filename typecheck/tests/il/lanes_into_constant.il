fn @f : fn({[i32]}, i32) = {
b0(v0: {[i32]}, v1: i32):
  v2 = lanes splat(v1)
  lanes store element(v0, v1, v2) # error: lanes
  return
}
