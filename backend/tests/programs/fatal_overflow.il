# Without a function that makes an exception, an overflow ends the program.
# status: 1
# stderr: fatal error: stack overflow
# stderr: at main
fn @main : fn() = {
b0:
  call @main
  return
}
