# passes: simplify
alias Counter = {mut i32}
fn @keep noinline : fn(Counter) = {
b0(v0: Counter):
  return
}
fn @updated_in_a_loop : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = new<Counter>(v0)
  jump b1
b1:
  v2 = load 0(v1)
  v3 = mul(v2, v2)
  store 0(v1, v3)
  branch(v3) b1, b2
b2:
  v4 = load 0(v1)
  return(v4)
  # 0: new
  # 0: load
}
fn @needed_on_one_path : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = new<Counter>(v0)
  branch(v0) b1, b2
b1:
  call @keep(v1)
  return(v0)
b2:
  v2 = load 0(v1)
  return(v2)
  # 1: new
  # 0: load
}
fn @made_with_its_final_contents : fn(i32) -> Counter = {
b0(v0: i32):
  v1 = i32 0
  v2 = new<Counter>(v1)
  store 0(v2, v0)
  return(v2)
  # 1: (v0)
  # 0: store
}
fn @one_object_for_every_round : fn(i32) = {
b0(v0: i32):
  v1 = new<Counter>(v0)
  jump b1
b1:
  call @keep(v1)
  v2 = load 0(v1)
  v3 = mul(v2, v2)
  store 0(v1, v3)
  branch(v3) b1, b2
b2:
  return
  # 1: new
  # 1: store
}
fn @keeps_its_handler : fn(i32) -> Counter? = {
b0(v0: i32):
  try new<Counter>(v0) b1, b3
b1(v1: Counter):
  branch(v0) b2, b4
b2:
  v2 = some(v1)
  return(v2)
b3(v3: {}):
  jump b4
b4:
  v4 = null<Counter>
  return(v4)
  # 1: try new
}
fn @a_parent_stays_before_its_child : fn(Counter, i32) -> Counter = {
b0(v0: Counter, v1: i32):
  v2 = new<Counter>(v1)
  call @keep(v0)
  v3 = mul(v1, v1)
  store 0(v2, v3)
  return(v2)
  # 1: store
}
