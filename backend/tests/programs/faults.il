# Running out of stack or heap throws, again and again, and the program carries on.
# env: JFLINT_MAX_HEAP=16m
# stress: 20011
type List : ref = {List?, i64, i64}
alias Error = {i64}
stack 1048576
faults Error = @overflow, @exhausted

fn @overflow : fn() -> Error throws Error = {
b0:
  v0 = i64 300000
  call @churn(v0)
  v1 = i64 1
  v2 = new<Error>(v1)
  return(v2)
}

fn @exhausted : fn() -> Error throws Error = {
b0:
  v0 = i64 2
  v1 = new<Error>(v0)
  return(v1)
}

fn @recurse : fn(Error) throws Error = {
b0(v0: Error):
  v1 = load 0(v0)
  v2 = new<Error>(v1)
  call @recurse(v2)
  v3 = load 0(v2)
  call @print(v3)
  return
}

fn @fill : fn() throws Error = {
b0:
  v0 = null<List>
  v1 = i64 0
  jump b1(v0)
b1(v2: List?):
  v3 = new<{List?, i64, i64}>(v2, v1, v1)
  v4 = fold<List>(v3)
  v5 = some(v4)
  jump b1(v5)
}

fn @round : fn(Error) -> i64 = {
b0(v0: Error):
  try call @recurse(v0) b9, b1
b1(v1: Error):
  try call @fill b9, b2
b2(v2: Error):
  v3 = i32 2000000000
  try new<{[mut i64]}>(v3) b8, b3
b3(v4: Error):
  v5 = load 0(v0)
  v6 = load 0(v1)
  v7 = load 0(v2)
  v8 = load 0(v4)
  v9 = add(v5, v6)
  v10 = add(v7, v8)
  v11 = add(v9, v10)
  return(v11)
b8(v12: {[mut i64]}):
  unreachable
b9:
  unreachable
}

fn @main : fn() = {
b0:
  v0 = i64 100
  v1 = new<Error>(v0)
  v2 = call @round(v1)
  call @print(v2) #> 105
  v3 = call @round(v1)
  call @print(v3) #> 105
  v4 = call @round(v1)
  call @print(v4) #> 105
  return
}
