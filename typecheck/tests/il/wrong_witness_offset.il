fn @repack : fn({i32, i64}) = {
b0(v0: {i32, i64}):
  v1 = pack<exists<f: row 1> {i32 | f}, row 2 {i64}>(v0) # error: expected kind row 1
  return
}
