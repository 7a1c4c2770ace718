fn @f : fn({[mut i32]}, i32, i32) = {
b0(v0: {[mut i32]}, v1: i32, v2: i32):
  v3 = i32 0
  v4 = length(v0)
  v5 = sub(v3, v2)
  v6 = sub(v4, v2)
  v7 = sle(v5, v1)
  branch(v7) b1, b3
b1:
  v8 = sle(v1, v6)
  branch(v8) b2, b3
b2:
  v9 = add(v1, v2)
  v10 = load proven(v0, v9) # error: no test shows
  return
b3:
  return
}
