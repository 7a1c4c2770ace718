# passes: simplify
alias Cell = {mut i32, mut i32}
fn @writes_first noinline : fn(Cell) = {
b0(v0: Cell):
  v1 = i32 1
  store 0(v0, v1)
  return
}
fn @a_call_spoils_what_it_writes : fn(Cell) -> i32 = {
b0(v0: Cell):
  v1 = load 0(v0)
  v2 = load 1(v0)
  call @writes_first(v0)
  v3 = load 0(v0)
  v4 = load 1(v0)
  v5 = add(v1, v2)
  v6 = add(v3, v4)
  v7 = add(v5, v6)
  return(v7)
  # 2: load 0
  # 1: load 1
}
fn @parameters_may_alias : fn(Cell, Cell, i32, i32) -> i32 = {
b0(v0: Cell, v1: Cell, v2: i32, v3: i32):
  store 0(v0, v2)
  store 0(v1, v3)
  v4 = load 0(v0)
  v5 = load 0(v1)
  v6 = add(v4, v5)
  return(v6)
  # 1: load 0(v0)
  # 0: load 0(v1)
}
fn @a_loop_spoils_what_it_writes : fn(Cell, i32) -> i32 = {
b0(v0: Cell, v1: i32):
  store 0(v0, v1)
  store 1(v0, v1)
  jump b1
b1:
  v2 = load 0(v0)
  v3 = load 1(v0)
  v4 = add(v2, v3)
  store 0(v0, v4)
  branch(v4) b1, b2
b2:
  return(v4)
  # 1: load 0
  # 0: load 1
}
fn @atomic_loads_stay : fn(Cell) -> i32 = {
b0(v0: Cell):
  v1 = load 1(v0)
  v2 = load atomic 0(v0)
  v3 = load atomic 0(v0)
  v4 = load 1(v0)
  v5 = add(v1, v4)
  return(v5)
  # 2: load atomic 0
  # 2: load 1
}
