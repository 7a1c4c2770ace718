fn @sum : fn({[mut i32]}, {[mut i32]}) = {
b0(v0: {[mut i32]}, v9: {[mut i32]}):
  v1 = i32 0
  v2 = length(v9)
  jump b1(v1)
b1(v3: i32):
  v4 = slt(v3, v2)
  branch(v4) b2, b3
b2:
  v5 = load proven(v0, v3) # error: no test shows
  v6 = i32 1
  v7 = add(v3, v6)
  jump b1(v7)
b3:
  return
}
