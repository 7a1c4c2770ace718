# passes: loops bounds
fn @index_with_offset : fn({[mut i32]}, i32, i32) = {
b0(v0: {[mut i32]}, v1: i32, v2: i32):
  v3 = i32 0
  v4 = i32 1
  jump b1(v3)
b1(v10: i32):
  v11 = add(v10, v1)
  v12 = length(v0)
  v13 = ult(v11, v12)
  branch(v13) b2, b9
b2:
  store element(v0, v11, v10)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
b9:
  trap "failed"
  # 2: store proven
  # 1: ult
}
fn @index_that_jumps : fn({[mut i32]}, i32, i32) = {
b0(v0: {[mut i32]}, v1: i32, v2: i32):
  v3 = i32 0
  v4 = i32 1
  jump b1(v3)
b1(v10: i32):
  v11 = mul(v10, v10)
  v12 = length(v0)
  v13 = ult(v11, v12)
  branch(v13) b2, b9
b2:
  store element(v0, v11, v10)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
b9:
  trap "failed"
  # 1: store
}
fn @index_under_a_test_of_the_counter : fn({[mut i32]}, i32, i32) = {
b0(v0: {[mut i32]}, v1: i32, v2: i32):
  v3 = i32 0
  v4 = i32 1
  jump b1(v3)
b1(v10: i32):
  v14 = slt(v10, v1)
  branch(v14) b3, b4
b3:
  v12 = length(v0)
  v13 = ult(v10, v12)
  branch(v13) b2, b9
b2:
  store element(v0, v10, v10)
  jump b4
b4:
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
b9:
  trap "failed"
  # 1: store
}
fn @element_of_another_array : fn({[mut i32]}, {[mut i32]}, i32) = {
b0(v0: {[mut i32]}, v1: {[mut i32]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  jump b1(v3)
b1(v10: i32):
  v11 = load element(v1, v3)
  v12 = mul(v11, v10)
  store element(v0, v12, v10)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
  # 1: same
  # 2: store
  # 2: load
}
fn @element_of_the_same_array : fn({[mut i32]}, {[mut i32]}, i32) = {
b0(v0: {[mut i32]}, v1: {[mut i32]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  jump b1(v3)
b1(v10: i32):
  v11 = load element(v0, v3)
  v12 = mul(v11, v10)
  store element(v0, v12, v10)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
  # 0: same
  # 1: store
}
fn @total_in_a_field : fn({mut i32}, i32, i32) = {
b0(v0: {mut i32}, v1: i32, v2: i32):
  v3 = i32 0
  v4 = i32 1
  jump b1(v3)
b1(v10: i32):
  v11 = load 0(v0)
  v12 = mul(v11, v10)
  store 0(v0, v12)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
  # 1: b1(v6: i32, v7: i32)
  # 1: store
}
fn @total_that_may_be_shared : fn({mut i32}, {mut i32}, i32) = {
b0(v0: {mut i32}, v1: {mut i32}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  jump b1(v3)
b1(v10: i32):
  v11 = load 0(v0)
  v12 = mul(v11, v10)
  store 0(v0, v12)
  store 0(v1, v10)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
  # 0: i32, v
}
fn @three_rounds : fn({[mut i32]}, i32, i32) = {
b0(v0: {[mut i32]}, v1: i32, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v5 = i32 3
  jump b1(v3)
b1(v10: i32):
  store element(v0, v10, v1)
  v21 = add(v10, v4)
  v22 = slt(v21, v5)
  branch(v22) b1(v21), b8
b8:
  return
  # 3: store
  # 0: branch
}
fn @many_rounds : fn({[mut i32]}, i32, i32) = {
b0(v0: {[mut i32]}, v1: i32, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v5 = i32 300
  jump b1(v3)
b1(v10: i32):
  store element(v0, v10, v1)
  v21 = add(v10, v4)
  v22 = slt(v21, v5)
  branch(v22) b1(v21), b8
b8:
  return
  # 1: store
}
fn @count_on_one_way : fn({mut i32}, i32, i32) = {
b0(v0: {mut i32}, v1: i32, v2: i32):
  jump b1(v1)
b1(v3: i32):
  v4 = and(v3, v2)
  branch(v4) b2, b3
b2:
  v5 = load 0(v0)
  v6 = add(v5, v3)
  store 0(v0, v6)
  jump b3
b3:
  v8 = add(v3, v2)
  branch(v8) b1(v8), b4
b4:
  return
  # 1: load
  # 1: store
  # 2: : i32, v
}
