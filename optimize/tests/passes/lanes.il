# passes: bounds unroll
fn @bytes_stay_narrow : fn({[mut i8]}) = {
b0(v0: {[mut i8]}):
  v1 = i32 0
  v2 = i32 1
  v3 = length(v0)
  v4 = slt(v1, v3)
  branch(v4) b1(v1), b2
b1(v10: i32):
  v11 = load element(v0, v10)
  v12 = sext<i32>(v11)
  v13 = add(v12, v3)
  v14 = wrap<i8>(v13)
  store element(v0, v10, v14)
  v30 = add(v10, v2)
  v31 = slt(v30, v3)
  branch(v31) b1(v30), b2
b2:
  return
  # 1: lanes add
  # 0: lanes lower
  # 1: lanes store proven
}
fn @a_shift_needs_the_high_bits : fn({[mut i8]}) = {
b0(v0: {[mut i8]}):
  v1 = i32 0
  v2 = i32 1
  v3 = length(v0)
  v4 = slt(v1, v3)
  branch(v4) b1(v1), b2
b1(v10: i32):
  v11 = load element(v0, v10)
  v12 = sext<i32>(v11)
  v13 = ushr(v12, v2)
  v14 = wrap<i8>(v13)
  store element(v0, v10, v14)
  v30 = add(v10, v2)
  v31 = slt(v30, v3)
  branch(v31) b1(v30), b2
b2:
  return
  # 4: lanes ushr
  # 3: lanes narrow
}
fn @the_counter_as_a_value : fn({[mut i32]}) = {
b0(v0: {[mut i32]}):
  v1 = i32 0
  v2 = i32 1
  v3 = length(v0)
  v4 = slt(v1, v3)
  branch(v4) b1(v1), b2
b1(v10: i32):
  store element(v0, v10, v10)
  v30 = add(v10, v2)
  v31 = slt(v30, v3)
  branch(v31) b1(v30), b2
b2:
  return
  # 2: lanes steps
}
fn @a_count : fn({[mut i8]}) -> i32 = {
b0(v0: {[mut i8]}):
  v1 = i32 0
  v2 = i32 1
  v3 = length(v0)
  v4 = slt(v1, v3)
  branch(v4) b1(v1, v1), b2(v1)
b1(v10: i32, v20: i32):
  v11 = load element(v0, v10)
  v12 = add(v20, v2)
  v21 = select(v11, v12, v20)
  v30 = add(v10, v2)
  v31 = slt(v30, v3)
  branch(v31) b1(v30, v21), b2(v21)
b2(v40: i32):
  return(v40)
  # 1: lanes ne
  # 4: lanes select
}
fn @a_choice_of_the_last : fn({[mut i8]}) -> i32 = {
b0(v0: {[mut i8]}):
  v1 = i32 0
  v2 = i32 1
  v3 = length(v0)
  v4 = slt(v1, v3)
  branch(v4) b1(v1, v1), b2(v1)
b1(v10: i32, v20: i32):
  v11 = load element(v0, v10)
  v21 = select(v11, v10, v20)
  v30 = add(v10, v2)
  v31 = slt(v30, v3)
  branch(v31) b1(v30, v21), b2(v21)
b2(v40: i32):
  return(v40)
  # 0: lanes
}
fn @an_unused_load_that_may_trap : fn({[mut i8]}) = {
b0(v0: {[mut i8]}):
  v1 = i32 0
  v2 = i32 1
  v3 = length(v0)
  v4 = slt(v1, v3)
  branch(v4) b1(v1), b2
b1(v10: i32):
  v11 = load element(v0, v10)
  v12 = sext<i32>(v11)
  v15 = load element(v0, v12)
  v13 = add(v12, v3)
  v14 = wrap<i8>(v13)
  store element(v0, v10, v14)
  v30 = add(v10, v2)
  v31 = slt(v30, v3)
  branch(v31) b1(v30), b2
b2:
  return
  # 0: lanes
}
