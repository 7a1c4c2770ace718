# Dividing by zero traps with a message on every processor.
# status: 1
# stderr: fatal error: division by zero
fn @main : fn() = {
b0:
  v0 = i32 0
  v1 = urem(v0, v0)
  call @print32(v1)
  return
}
