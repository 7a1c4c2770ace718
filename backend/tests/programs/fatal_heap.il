# Without a function that makes an exception, a full heap ends the program.
# env: JFLINT_MAX_HEAP=32m
# stress: 100003
# status: 1
# stderr: fatal error: out of memory
type List : ref = {List?}
fn @main : fn() = {
b0:
  v0 = null<List>
  jump b1(v0)
b1(v1: List?):
  v2 = new<{List?}>(v1)
  v3 = fold<List>(v2)
  v4 = some(v3)
  jump b1(v4)
}
