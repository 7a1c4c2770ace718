# passes: loops
alias Holder = {mut {i32}?}
fn @invariant_check : fn(Holder, i32) -> i32 = {
b0(v0: Holder, v1: i32):
  jump b1(v1)
b1(v2: i32):
  v3 = load 0(v0)
  if_null(v3) b4, b2
b2(v4: {i32}):
  v5 = load 0(v4)
  v6 = mul(v2, v5)
  branch(v6) b1(v6), b3
b3:
  return(v5)
b4:
  trap "null"
  # 1: b3(v5: i32)
  # 1: mul(v5, v4)
  # 1: if_null
}
fn @written_in_the_loop : fn(Holder, {i32}?, i32) = {
b0(v0: Holder, v1: {i32}?, v2: i32):
  jump b1(v2)
b1(v3: i32):
  v4 = load 0(v0)
  store 0(v0, v1)
  v5 = mul(v3, v3)
  v6 = same(v4, v1)
  branch(v6) b1(v5), b2
b2:
  return
  # 1: load 0
}
fn @opened_inside_and_used_after : fn(InstOf[Point]?, i32) -> i32 = {
b0(v0: InstOf[Point]?, v1: i32):
  jump b1(v1)
b1(v2: i32):
  if_null(v0) b4, b2
b2(v3: InstOf[Point]):
  v4 = unfold(v3)
  v5 = open<t0: row 2, t1: ref -> row 2>(v4)
  v6 = unfold(v5)
  v7 = load 1(v6)
  v8 = mul(v2, v7)
  branch(v8) b1(v8), b3
b3:
  store 1(v6, v2)
  return(v2)
b4:
  trap "null"
  # 1: b3(v7: i32)
  # 1: v6 = load 1
  # 1: load
}
fn @choice hot : fn(i32, i32) -> i32 = {
b0(v0: i32, v1: i32):
  v2 = slt(v0, v1)
  branch(v2) b1, b2(v1)
b1:
  v3 = sub(v1, v0)
  jump b2(v3)
b2(v4: i32):
  return(v4)
  # 1: select
  # 0: branch
}
fn @no_division_on_speculation hot : fn(i32, i32) -> i32 = {
b0(v0: i32, v1: i32):
  branch(v1) b1, b2(v1)
b1:
  v2 = sdiv(v0, v1)
  jump b2(v2)
b2(v3: i32):
  return(v3)
  # 0: select
}
