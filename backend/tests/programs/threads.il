# A thread that spins holds up no collection, and finds its object where the collector has moved it.
import @new_thread : fn() -> i32 = "jflint_thread_new"
import @start : fn(i32, i64, i64) -> i32 = "jflint_thread_start"
data @state : {mut i32, mut i64} = {i32 0, i64 0}

fn @await : fn(i32) = {
b0(v0: i32):
  v1 = @state
  jump b1
b1:
  v2 = load atomic 0(v1)
  v3 = eq(v2, v0)
  branch(v3) b2, b1
b2:
  return
}

fn @spinner : fn(i64) -> i64 = {
b0(v0: i64):
  v1 = @state
  v2 = thread.number
  v3 = zext<i64>(v2)
  v4 = add(v0, v3)
  v5 = new<{mut i64}>(v4)
  v6 = i32 1
  store atomic 0(v1, v6)
  v7 = i32 2
  call @await(v7)
  v8 = load atomic 0(v5)
  store 1(v1, v8)
  v9 = i32 3
  store atomic 0(v1, v9)
  return(v0)
}

fn @main : fn() = {
b0:
  v0 = call_c @new_thread
  v1 = @spinner
  v2 = code.export(v1)
  v3 = i64 100000
  v4 = call_c @start(v0, v2, v3)
  v5 = i32 1
  call @await(v5)
  collect
  v6 = @state
  v7 = i32 2
  store atomic 0(v6, v7)
  v8 = i32 3
  call @await(v8)
  v9 = load 1(v6)
  call @print(v9) #> 2
  return
}
