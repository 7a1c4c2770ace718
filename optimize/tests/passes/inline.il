# passes: inline
alias Error = {i32}
position !1 = "box" "a" 1 0
position !2 = "handled" "a" 2 0
fn @box inline : fn(i32) -> {i32} throws Error = {
b0(v0: i32):
  v1 = new<{i32}>(v0) !1
  branch(v0) b1, b2
b1:
  return(v1)
b2:
  throw(v1)
}
fn @handled : fn(i32) -> {i32} = {
b0(v0: i32):
  try call @box(v0) b1, b2 !2
b1(v1: {i32}):
  return(v1)
b2(v2: Error):
  return(v2)
  # 0: call
  # 0: throw
  # 1: try new
}
fn @opaque noinline : fn(i32) -> i32 = {
b0(v0: i32):
  return(v0)
}
fn @forward : fn(i32) -> i32 = {
b0(v0: i32):
  tail call @opaque(v0)
}
fn @tail_call_stays_one : fn(i32) -> i32 = {
b0(v0: i32):
  tail call @forward(v0)
  # 1: tail call @opaque
}
fn @ordinary_call_stays_one : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = call @forward(v0)
  return(v1)
  # 0: tail
  # 1: call @opaque
}
fn @endless : fn() = {
b0:
  call @endless
  return
  # 1: call @endless
}
fn @not_into_cold_code : fn(i32) throws Error = {
b0(v0: i32):
  branch(v0) b1, b2
b1:
  return
b2:
  v1 = call @box(v0)
  throw(v1)
  # 1: call @box
}
fn @opens_twice : fn(InstOf[Point], InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point], v1: InstOf[Point]):
  v2 = call @Point.hashCode(v0)
  v3 = call @Point.hashCode(v1)
  v4 = add(v2, v3)
  return(v4)
  # 0: call
  # 1: open<t0
  # 1: open<t2
}
fn @unfolded_once hot : fn(i32) -> i32 = {
b0(v0: i32):
  branch(v0) b1, b2
b1:
  v1 = i32 1
  v2 = sub(v0, v1)
  v3 = call @unfolded_once(v2)
  v4 = mul(v3, v0)
  return(v4)
b2:
  return(v0)
  # 2: mul
  # 1: call @unfolded_once
}
