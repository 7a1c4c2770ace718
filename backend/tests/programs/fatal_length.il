# A negative length exhausts the heap, however large that is.
# env: JFLINT_MAX_HEAP=8g
# status: 1
# stderr: fatal error: out of memory
fn @main : fn() = {
b0:
  v0 = i32 -2147483648
  new<{[mut i8]}>(v0)
  return
}
