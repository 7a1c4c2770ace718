jflint_il 1
# Times the bulk primitives against the best that IL can do without them: a loop over 8 bytes at a
# time. For fill, copy, mismatch and to_raw on 2 KB, it prints how many times slower the loop is.
#     jflint run bench/primitives.il

alias Bytes = {[mut i8]}
alias Operation = fn(Bytes, Bytes, i64)
entry @main
import @clock : fn() -> i64 = "clock"
import @malloc : fn(i64) -> i64 = "malloc"
import @putchar : fn(i32) -> i32 = "putchar"

fn @fill noinline : Operation = {
b0(v0: Bytes, v1: Bytes, v2: i64):
  v5 = i32 0
  v6 = i32 2048
  v7 = i8 1
  array.fill(v0, v5, v6, v7)
  return
}

fn @fill.loop noinline : Operation = {
b0(v0: Bytes, v1: Bytes, v2: i64):
  v3 = i64 0
  v4 = i64 2048
  v5 = i64 8
  jump b1(v3)
b1(v20: i64):
  v21 = i64 72340172838076673
  array.write(v0, v20, v21)
  jump b2
b2:
  v30 = add(v20, v5)
  v31 = slt(v30, v4)
  branch(v31) b1(v30), b3
b3:
  return
}

fn @copy noinline : Operation = {
b0(v0: Bytes, v1: Bytes, v2: i64):
  v5 = i32 0
  v6 = i32 2048
  v7 = identity<i8>
  array.copy(v7, v0, v5, v1, v5, v6)
  return
}

fn @copy.loop noinline : Operation = {
b0(v0: Bytes, v1: Bytes, v2: i64):
  v3 = i64 0
  v4 = i64 2048
  v5 = i64 8
  jump b1(v3)
b1(v20: i64):
  v21 = array.read<i64>(v0, v20)
  array.write(v1, v20, v21)
  jump b2
b2:
  v30 = add(v20, v5)
  v31 = slt(v30, v4)
  branch(v31) b1(v30), b3
b3:
  return
}

fn @mismatch noinline : Operation = {
b0(v0: Bytes, v1: Bytes, v2: i64):
  v3 = i64 0
  v4 = i64 2048
  array.mismatch(v0, v3, v1, v3, v4)
  return
}

fn @mismatch.loop noinline : Operation = {
b0(v0: Bytes, v1: Bytes, v2: i64):
  v3 = i64 0
  v4 = i64 2048
  v5 = i64 8
  jump b1(v3)
b1(v20: i64):
  v21 = array.read<i64>(v0, v20)
  v22 = array.read<i64>(v1, v20)
  v23 = eq(v21, v22)
  branch(v23) b2, b3
b2:
  v30 = add(v20, v5)
  v31 = slt(v30, v4)
  branch(v31) b1(v30), b3
b3:
  return
}

fn @to_raw noinline : Operation = {
b0(v0: Bytes, v1: Bytes, v2: i64):
  v3 = i64 0
  v4 = i64 2048
  array.to_raw(v0, v3, v2, v4)
  return
}

fn @to_raw.loop noinline : Operation = {
b0(v0: Bytes, v1: Bytes, v2: i64):
  v3 = i64 0
  v4 = i64 2048
  v5 = i64 8
  jump b1(v3)
b1(v20: i64):
  v21 = array.read<i64>(v0, v20)
  v22 = add(v2, v20)
  raw.store(v22, v21)
  jump b2
b2:
  v30 = add(v20, v5)
  v31 = slt(v30, v4)
  branch(v31) b1(v30), b3
b3:
  return
}

fn @time noinline : fn(Operation) -> i64 = {
b0(v0: Operation):
  v1 = i32 2048
  v2 = new<Bytes>(v1)
  v3 = new<Bytes>(v1)
  v4 = sext<i64>(v1)
  v5 = call_c @malloc(v4)
  v6 = call_c @clock
  v7 = i32 1000000
  v8 = i32 1
  jump b1(v7)
b1(v9: i32):
  call_indirect(v0, v2, v3, v5)
  v10 = sub(v9, v8)
  branch(v10) b1(v10), b2
b2:
  v11 = call_c @clock
  v12 = sub(v11, v6)
  return(v12)
}

fn @print : fn(i32) = {
b0(v0: i32):
  v1 = i32 10
  v2 = udiv(v0, v1)
  branch(v2) b1, b2
b1:
  call @print(v2)
  jump b2
b2:
  v3 = urem(v0, v1)
  v4 = i32 48
  v5 = add(v3, v4)
  call_c @putchar(v5)
  return
}

fn @compare : fn(Operation, Operation) = {
b0(v0: Operation, v1: Operation):
  v2 = call @time(v0)
  v3 = call @time(v1)
  v4 = udiv(v3, v2)
  v5 = wrap<i32>(v4)
  call @print(v5)
  v6 = i32 10
  call_c @putchar(v6)
  return
}

fn @main : fn() = {
b0:
  v0 = @fill
  v1 = @fill.loop
  call @compare(v0, v1)
  v2 = @copy
  v3 = @copy.loop
  call @compare(v2, v3)
  v4 = @mismatch
  v5 = @mismatch.loop
  call @compare(v4, v5)
  v6 = @to_raw
  v7 = @to_raw.loop
  call @compare(v6, v7)
  return
}
