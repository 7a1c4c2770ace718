# A trap names its cause and its source frames, inlined ones included.
# status: 1
# stderr: fatal error: an array index is out of bounds
# stderr: at inner (a.src:7)
# stderr: at outer (b.src:12)
position !0 = "outer" "b.src" 12 1
position !1 = "inner" "a.src" 7 1 !0
fn @main : fn() = {
b0:
  v0 = i32 3
  v1 = new<{[mut i8]}>(v0)
  v2 = load element(v1, v0) !1
  return
}
