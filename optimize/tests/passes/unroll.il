# passes: bounds unroll
fn @elementwise : fn({[mut i32]}, {[mut i32]}, i32) = {
b0(v0: {[mut i32]}, v1: {[mut i32]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v6 = length(v0)
  v7 = slt(v2, v6)
  branch(v7) b5, b8
b5:
  v30 = length(v1)
  v31 = slt(v2, v30)
  branch(v31) b6, b8
b6:
  v32 = slt(v3, v2)
  branch(v32) b1(v3), b8
b1(v10: i32):
  v11 = load element(v1, v10)
  v12 = mul(v11, v2)
  store element(v0, v10, v12)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
  # 2: lanes load proven
  # 2: lanes store proven
  # 0: same
}
fn @neighbour_in_another_array : fn({[mut i32]}, {[mut i32]}, i32) = {
b0(v0: {[mut i32]}, v1: {[mut i32]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v6 = length(v0)
  v7 = slt(v2, v6)
  branch(v7) b5, b8
b5:
  v30 = length(v1)
  v31 = slt(v2, v30)
  branch(v31) b6, b8
b6:
  v32 = slt(v3, v2)
  branch(v32) b1(v3), b8
b1(v10: i32):
  v13 = add(v10, v4)
  v11 = load element(v1, v13)
  store element(v0, v10, v11)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
  # 2: lanes store proven
  # 1: same
}
fn @neighbour_in_one_array : fn({[mut i32]}, {[mut i32]}, i32) = {
b0(v0: {[mut i32]}, v1: {[mut i32]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v6 = length(v0)
  v7 = slt(v2, v6)
  branch(v7) b5, b8
b5:
  v30 = length(v1)
  v31 = slt(v2, v30)
  branch(v31) b6, b8
b6:
  v32 = slt(v3, v2)
  branch(v32) b1(v3), b8
b1(v10: i32):
  v13 = add(v10, v4)
  v11 = load element(v0, v10)
  store element(v0, v13, v11)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
  # 0: lanes
  # 5: store proven
}
fn @sum_of_integers : fn({[mut i32]}, {[mut i32]}, i32) = {
b0(v0: {[mut i32]}, v1: {[mut i32]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v6 = length(v0)
  v7 = slt(v2, v6)
  branch(v7) b5, b8
b5:
  v30 = length(v1)
  v31 = slt(v2, v30)
  branch(v31) b6, b8
b6:
  v32 = slt(v3, v2)
  branch(v32) b1(v3, v3), b8
b1(v10: i32, v15: i32):
  v11 = load element(v1, v10)
  v12 = add(v15, v11)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21, v12), b7
b7:
  store element(v0, v3, v12)
  return
b8:
  return
  # 2: lanes add
  # 4: lanes get
}
fn @sum_of_floats : fn({[mut f64]}, {[mut f64]}, i32) = {
b0(v0: {[mut f64]}, v1: {[mut f64]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v5 = f64 0.0
  v6 = length(v0)
  v7 = slt(v2, v6)
  branch(v7) b5, b8
b5:
  v30 = length(v1)
  v31 = slt(v2, v30)
  branch(v31) b6, b8
b6:
  v32 = slt(v3, v2)
  branch(v32) b1(v3, v5), b8
b1(v10: i32, v15: f64):
  v11 = load element(v1, v10)
  v12 = fadd(v15, v11)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21, v12), b7
b7:
  store element(v0, v3, v12)
  return
b8:
  return
  # 0: lanes
  # 5: fadd
}
fn @running_total : fn({[mut i32]}, {[mut i32]}, i32) = {
b0(v0: {[mut i32]}, v1: {[mut i32]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v6 = length(v0)
  v7 = slt(v2, v6)
  branch(v7) b5, b8
b5:
  v30 = length(v1)
  v31 = slt(v2, v30)
  branch(v31) b6, b8
b6:
  v32 = slt(v3, v2)
  branch(v32) b1(v3, v3), b8
b1(v10: i32, v15: i32):
  v11 = load element(v1, v10)
  v12 = add(v15, v11)
  store element(v0, v10, v12)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21, v12), b8
b8:
  return
  # 0: lanes
}
fn @division : fn({[mut i32]}, {[mut i32]}, i32) = {
b0(v0: {[mut i32]}, v1: {[mut i32]}, v2: i32):
  v3 = i32 0
  v4 = i32 1
  v6 = length(v0)
  v7 = slt(v2, v6)
  branch(v7) b5, b8
b5:
  v30 = length(v1)
  v31 = slt(v2, v30)
  branch(v31) b6, b8
b6:
  v32 = slt(v3, v2)
  branch(v32) b1(v3), b8
b1(v10: i32):
  v11 = load element(v1, v10)
  v12 = sdiv(v2, v11)
  store element(v0, v10, v12)
  v21 = add(v10, v4)
  v22 = slt(v21, v2)
  branch(v22) b1(v21), b8
b8:
  return
  # 1: store
}
