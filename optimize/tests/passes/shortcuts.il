# passes: inline
fn @work noinline : fn({mut i32}, i32) = {
b0(v0: {mut i32}, v1: i32):
  store 0(v0, v1)
  return
}
fn @mostly_idle : fn({mut i32}, i32) = {
b0(v0: {mut i32}, v10: i32):
  v1 = load 0(v0)
  v2 = slt(v10, v1)
  branch(v2) b1, b2
b1:
  return
b2:
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  return
}
fn @stores_first : fn({mut i32}, i32) = {
b0(v0: {mut i32}, v10: i32):
  v1 = load 0(v0)
  store 0(v0, v10)
  v2 = slt(v10, v1)
  branch(v2) b1, b2
b1:
  return
b2:
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  call @work(v0, v10)
  return
}
fn @tries_the_quick_way hot : fn({mut i32}, i32) = {
b0(v0: {mut i32}, v1: i32):
  call @mostly_idle(v0, v1)
  return
  # 1: slt
  # 1: call @mostly_idle
  # 0: call @work
}
fn @seldom cold : fn({mut i32}, i32) = {
b0(v0: {mut i32}, v1: i32):
  call @mostly_idle(v0, v1)
  return
  # 0: slt
}
fn @cannot_start_again hot : fn({mut i32}, i32) = {
b0(v0: {mut i32}, v1: i32):
  call @stores_first(v0, v1)
  return
  # 0: slt
}
fn @second_caller cold : fn({mut i32}, i32) = {
b0(v0: {mut i32}, v1: i32):
  call @stores_first(v0, v1)
  return
  # 1: call
}
fn @quick_way_once hot : fn({mut i32}, i32) = {
b0(v0: {mut i32}, v1: i32):
  call @tries_the_quick_way(v0, v1)
  return
  # 0: call @tries_the_quick_way
  # 1: load
  # 1: call @mostly_idle
}
