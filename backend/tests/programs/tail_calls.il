# Tail calls run in constant space, also between functions that take different amounts of stack.
# stress: 1009
stack 65536

fn @few : fn(i64, {i64}) -> i64 = {
b0(v0: i64, v1: {i64}):
  branch(v0) b1, b2
b1:
  v2 = f64 0.5
  v3 = @many
  tail call_indirect(v3, v0, v0, v0, v0, v0, v0, v0, v0, v2, v0, v1)
b2:
  v4 = load 0(v1)
  return(v4)
}

fn @many : fn(i64, i64, i64, i64, i64, i64, i64, i64, f64, i64, {i64}) -> i64 = {
b0(v0: i64, v1: i64, v2: i64, v3: i64, v4: i64, v5: i64, v6: i64, v7: i64, v8: f64, v9: i64, v10: {i64}):
  v11 = new<{i64}>(v7)
  v12 = load 0(v10)
  v13 = load 0(v11)
  v14 = add(v12, v13)
  v15 = new<{i64}>(v14)
  v16 = i64 1
  v17 = sub(v9, v16)
  tail call @few(v17, v15)
}

fn @main : fn() = {
b0:
  v0 = i64 1000000
  v1 = new<{i64}>(v0)
  v2 = call @few(v0, v1)
  call @print(v2) #> 500001500000
  return
}
