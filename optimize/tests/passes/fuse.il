# passes: fuse
alias Step = {once mut fn(i32) -> i32}
type Link: ref = {once mut Link?}
fn @double : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = add(v0, v0)
  return(v1)
}
fn @make source : fn(fn(i32) -> i32) -> Step = {
b0(v0: fn(i32) -> i32):
  v1 = new<Step>(v0)
  return(v1)
}
fn @run stage : fn(Step, i32) -> i32 = {
b0(v0: Step, v1: i32):
  jump b1(v1)
b1(v2: i32):
  v3 = load 0(v0)
  v4 = call_indirect(v3, v2)
  branch(v4) b1(v4), b2
b2:
  return(v2)
  # 1: call_indirect
}
fn @made_in_sight : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = @double
  v2 = call @make(v1)
  v3 = call @run(v2, v0)
  return(v3)
  # 0: call
  # 0: new<
}
fn @made_elsewhere : fn(Step, i32) -> i32 = {
b0(v0: Step, v1: i32):
  v2 = call @run(v0, v1)
  return(v2)
  # 1: call @run
}
fn @depth stage : fn(Link) -> i32 = {
b0(v0: Link):
  v1 = i32 1
  jump b1(v0, v1)
b1(v2: Link, v3: i32):
  v4 = unfold(v2)
  v5 = load 0(v4)
  if_null(v5) b3, b2
b2(v6: Link):
  v7 = add(v3, v1)
  jump b1(v6, v7)
b3:
  return(v3)
}
fn @link source : fn(Link?) -> Link = {
b0(v0: Link?):
  v1 = new<{once mut Link?}>(v0)
  v2 = fold<Link>(v1)
  return(v2)
}
fn @whole_chain_in_sight : fn() -> i32 = {
b0:
  v0 = null<Link>
  v1 = call @link(v0)
  v2 = some(v1)
  v3 = call @link(v2)
  v4 = some(v3)
  v5 = call @link(v4)
  v6 = call @depth(v5)
  return(v6)
  # 1: i32 3
  # 0: if_null
  # 0: new<
}
fn @end_out_of_sight : fn(Link?) -> i32 = {
b0(v0: Link?):
  v1 = call @link(v0)
  v2 = call @depth(v1)
  return(v2)
  # 11: if_null
  # 1: add
}
alias Record = {Vtable(Exact[Point], Methods), mut i32}
fn @read stage : fn(Record) -> i32 = {
b0(v0: Record):
  v1 = load 1(v0)
  return(v1)
}
fn @one_of_two_sources : fn(i32, Record) -> i32 = {
b0(v0: i32, v1: Record):
  branch(v0) b1, b2(v1)
b1:
  v2 = @Point.vtable
  v3 = fold<Vtable(Exact[Point], Methods)>(v2)
  v4 = new<Record>(v3, v0)
  jump b2(v4)
b2(v5: Record):
  v6 = call @read(v5)
  return(v6)
  # 0: new<
  # 1: call @read
}
