# Allocation at several sizes, and the primitives on ranges.
# stress: 4999
alias Box = {i32}
alias Boxes = {Box, [mut Box?]}
data @text : {[i8]} = {} "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

fn @sum : fn(Boxes) = {
b0(v0: Boxes):
  v1 = length(v0)
  v2 = load 0(v0)
  v3 = load 0(v2)
  jump b1(v1, v3)
b1(v4: i32, v5: i32):
  branch(v4) b2, b4
b2:
  v6 = i32 1
  v7 = sub(v4, v6)
  v8 = load element(v0, v7)
  if_null(v8) b1(v7, v5), b3
b3(v9: Box):
  v10 = load 0(v9)
  v11 = add(v5, v10)
  jump b1(v7, v11)
b4:
  tail call @print32(v5)
}

# Young objects reach an old array of this length by every route.
fn @exercise : fn(i32) = {
b0(v0: i32):
  v1 = i32 1000000
  v2 = new<Box>(v1)
  v3 = i32 1
  v4 = new<Box>(v3)
  v5 = some(v4)
  v6 = new<Boxes>(v2, v0, v5)
  collect
  v7 = sub(v0, v3)
  v8 = i32 101
  v9 = new<Box>(v8)
  v10 = some(v9)
  store element(v6, v7, v10)
  v11 = i64 300000
  call @churn(v11)
  v12 = i32 2
  v13 = i32 1001
  v14 = new<Box>(v13)
  v15 = some(v14)
  array.fill(v6, v3, v12, v15)
  call @churn(v11)
  v16 = new<{[mut Box?]}>(v12)
  v17 = i32 10002
  v18 = new<Box>(v17)
  v19 = some(v18)
  store element(v16, v3, v19)
  v20 = identity<Box?>
  v21 = i32 0
  v22 = i32 4
  v23 = sub(v0, v22)
  array.copy(v20, v16, v21, v6, v23, v12)
  call @churn(v11)
  v24 = sub(v0, v22)
  v25 = null<Box>
  v26 = new<Box>(v21)
  v27 = some(v26)
  compare_exchange element(v6, v24, v25, v27)
  call @churn(v11)
  tail call @sum(v6)
}

# An array starts out zero wherever garbage lay before.
fn @cleared : fn(i32) = {
b0(v0: i32):
  v1 = i32 20
  v2 = i64 0
  jump b1(v1, v2)
b1(v3: i32, v4: i64):
  v5 = new<{[mut i16]}>(v0)
  v6 = add(v0, v0)
  v7 = zext<i64>(v6)
  v8 = i64 0
  v9 = i64 2
  v10 = sub(v7, v9)
  v11 = array.mismatch(v5, v8, v5, v9, v10)
  v12 = add(v4, v11)
  v13 = i32 0
  v14 = load element(v5, v13)
  v15 = zext<i64>(v14)
  v16 = add(v12, v15)
  v17 = i32 1
  v18 = sub(v0, v17)
  v19 = i16 -1
  array.fill(v5, v13, v18, v19)
  collect
  v20 = sub(v3, v17)
  branch(v20) b1(v20, v16), b2
b2:
  tail call @print(v16)
}

fn @main : fn() = {
b0:
  v0 = i32 10
  call @exercise(v0) #> 1012110
  v1 = i32 1000
  call @exercise(v1) #> 1013100
  v2 = i32 1100000
  call @exercise(v2) #> 2112100
  v3 = i32 11
  call @cleared(v3) #> 400
  v4 = i32 1001
  call @cleared(v4) #> 40000
  v5 = i32 5000001
  call @cleared(v5) #> 200000000

  v6 = i8 0
  v7 = i32 62
  v8 = new<{i8, [mut i8]}>(v6, v7)
  v9 = identity<i8>
  v10 = @text
  v11 = i32 0
  array.copy(v9, v10, v11, v8, v11, v7)
  v12 = i64 0
  v13 = i64 62
  v14 = array.mismatch(v8, v12, v10, v12, v13)
  call @print(v14) #> 62
  v15 = i64 59
  v16 = i16 513
  array.write(v8, v15, v16)
  v17 = array.mismatch(v8, v12, v10, v12, v13)
  call @print(v17) #> 59
  v18 = i64 10
  v19 = i64 52
  v20 = array.mismatch(v8, v18, v10, v18, v19)
  call @print(v20) #> 49
  v21 = i32 60
  v22 = load element(v8, v21)
  call @print8(v22) #> 2
  v23 = identity<i8>
  v24 = i32 1
  v25 = i32 8
  array.copy(v23, v8, v11, v8, v24, v25)
  v26 = i64 1
  v27 = array.read<i32>(v8, v26)
  call @print32(v27) #> 858927408
  v28 = i64 16
  v29 = call_c @malloc(v28)
  v30 = i64 4
  array.to_raw(v8, v18, v29, v30)
  v31 = add(v29, v30)
  raw.store(v31, v6)
  call_c @puts(v29) #> abcd
  v32 = i32 3
  v33 = f32 2.0
  v34 = new<{[mut f32]}>(v32, v33)
  array.from_raw(v34, v30, v29, v30)
  v35 = load atomic element(v34, v24)
  v36 = bitcast<i32>(v35)
  call @print32(v36) #> 1684234849
  v37 = i32 2
  v38 = load element(v34, v37)
  v39 = float_to_signed<i32>(v38)
  call @print32(v39) #> 2
  return
}
