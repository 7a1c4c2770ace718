fn @other : fn(i32) -> {mut i32} = {
b0(v0: i32):
  v1 = new<{mut i32}>(v0)
  return(v1)
}
fn @f : fn(i32) -> {i32} = {
b0(v0: i32):
  v1 = intern @other<{i32}>(v0) # error: expected
  return(v1)
}
