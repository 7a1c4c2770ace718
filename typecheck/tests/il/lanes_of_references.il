fn @f : fn({[mut {i32}]}, i32) = {
b0(v0: {[mut {i32}]}, v1: i32):
  v2 = lanes load element(v0, v1) # error: lanes
  return
}
