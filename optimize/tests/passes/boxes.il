# passes: inline
alias Box = {mut i32, once mut i32}
data @zero : Box = {i32 0, i32 0}
fn @box : fn(i32, i32) -> Box = {
b0(v0: i32, v1: i32):
  branch(v1) b1, b2
b1:
  v2 = new<Box>(v0, v1)
  return(v2)
b2:
  v3 = @zero
  return(v3)
}
fn @only_opened : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = i32 0
  v2 = intern @box<Box>(v1, v0)
  v3 = load 1(v2)
  return(v3)
  # 0: @box
  # 1: return(v0)
}
fn @carried_round_a_loop : fn(i32) -> Box = {
b0(v0: i32):
  v1 = i32 0
  v2 = intern @box<Box>(v1, v0)
  jump b1(v2)
b1(v3: Box):
  v4 = load 1(v3)
  v5 = add(v4, v0)
  branch(v5) b2, b3
b2:
  v6 = intern @box<Box>(v1, v5)
  jump b1(v6)
b3:
  return(v3)
  # 1: call @box
  # 0: load
}
fn @may_be_one_object : fn(i32) -> i8 = {
b0(v0: i32):
  v1 = i32 0
  v2 = intern @box<Box>(v1, v0)
  v3 = intern @box<Box>(v1, v0)
  v4 = same(v2, v3)
  return(v4)
  # 2: call @box
  # 1: same
}
fn @others_may_have_written_it : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = i32 0
  v2 = intern @box<Box>(v1, v0)
  v3 = load 0(v2)
  return(v3)
  # 1: load 0
}
fn @others_may_read_it : fn(i32) = {
b0(v0: i32):
  v1 = i32 0
  v2 = intern @box<Box>(v1, v0)
  store 0(v2, v0)
  return
  # 1: store 0
}
