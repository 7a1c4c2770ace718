fn @f : fn({[mut i32]}, i32, i32) = {
b0(v0: {[mut i32]}, v1: i32, v2: i32):
  v3 = i32 0
  v4 = length(v0)
  v5 = i32 1
  v6 = add(v1, v5)
  v7 = sle(v3, v1)
  branch(v7) b1, b3
b1:
  v8 = slt(v6, v4)
  branch(v8) b2, b3
b2:
  v9 = load proven(v0, v1) # error: no test shows
  return
b3:
  return
}
