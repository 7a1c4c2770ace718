# passes: simplify
fn @one_open_through_an_upcast : fn(InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point]):
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 0(v3)
  v5 = unfold(v4)
  v6 = load 1(v5)
  v7 = call_indirect(v6, v2)
  v8 = coercion @up
  v9 = coerce(v8, v0)
  v10 = unfold(v9)
  v11 = open<t2: row 1, t3: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  v16 = call_indirect(v15, v11)
  return(v16)
  # 1: open
  # 1: load 0
  # 2: call_indirect
}
fn @two_objects_two_opens : fn(InstOf[Point], InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point], v1: InstOf[Point]):
  v2 = unfold(v0)
  v3 = open<t0: row 2, t1: ref -> row 2>(v2)
  v4 = unfold(v3)
  v5 = load 1(v4)
  v6 = unfold(v1)
  v7 = open<t2: row 2, t3: ref -> row 2>(v6)
  v8 = unfold(v7)
  v9 = load 1(v8)
  v10 = add(v5, v9)
  return(v10)
  # 2: open
  # 2: load 1
}
fn @virtual_call_on_a_new_object : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = @Point.vtable
  v2 = fold<Vtable(Exact[Point], Methods)>(v1)
  v3 = new<{Vtable(Exact[Point], Methods), mut i32}>(v2, v0)
  v4 = fold<Exact[Point]>(v3)
  v5 = coercion @hide
  v6 = coercion @up
  v7 = compose(v5, v6)
  v8 = coerce(v7, v4)
  v9 = unfold(v8)
  v10 = open<t0: row 1, t1: ref -> row 2>(v9)
  v11 = unfold(v10)
  v12 = load 0(v11)
  v13 = unfold(v12)
  v14 = load 1(v13)
  v15 = call_indirect(v14, v10)
  return(v15)
  # 0: call
  # 0: new
  # 1: return(v0)
  # 0: open
}
