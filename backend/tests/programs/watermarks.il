# Each of twenty thousand frames holds a reference while deeper ones allocate. Exceptions and returns
# both pass the collector's watermarks.
# stress: 37

fn @descend : fn(i64, i64) -> i64 throws {i64} = {
b0(v0: i64, v1: i64):
  v2 = new<{i64}>(v0)
  branch(v0) b1, b2
b1:
  v3 = i64 1
  v4 = sub(v0, v3)
  v5 = call @descend(v4, v1)
  v6 = new<{i64}>(v5)
  v7 = load 0(v2)
  v8 = load 0(v6)
  v9 = add(v7, v8)
  return(v9)
b2:
  branch(v1) b3, b4
b3:
  v10 = new<{i64}>(v1)
  throw(v10)
b4:
  return(v0)
}

fn @main : fn() = {
b0:
  v0 = i64 20000
  v1 = i64 77
  v2 = new<{i64}>(v0)
  try call @descend(v0, v1) b1, b2
b1(v3: i64):
  unreachable
b2(v4: {i64}):
  v5 = load 0(v4)
  call @print(v5) #> 77
  v6 = i64 0
  try call @descend(v0, v6) b3, b4
b3(v7: i64):
  call @print(v7) #> 200010000
  v8 = load 0(v2)
  call @print(v8) #> 20000
  return
b4(v9: {i64}):
  unreachable
}
