
# What follows every test program.
entry @main
import @putchar : fn(i32) -> i32 = "putchar"
import @puts : fn(i64) -> i32 = "puts"
import @malloc : fn(i64) -> i64 = "malloc"
import @getrusage : fn(i32, i64) -> i32 = "getrusage"

fn @print_digits : fn(i64) = {
b0(v0: i64):
  v1 = i64 10
  v2 = udiv(v0, v1)
  branch(v2) b1, b2
b1:
  call @print_digits(v2)
  jump b2
b2:
  v3 = urem(v0, v1)
  v4 = wrap<i32>(v3)
  v5 = i32 48
  v6 = add(v4, v5)
  call_c @putchar(v6)
  return
}

fn @print : fn(i64) = {
b0(v0: i64):
  v1 = i64 0
  v2 = slt(v0, v1)
  branch(v2) b1, b2(v0)
b1:
  v3 = i32 45
  call_c @putchar(v3)
  v4 = sub(v1, v0)
  jump b2(v4)
b2(v5: i64):
  call @print_digits(v5)
  v6 = i32 10
  call_c @putchar(v6)
  return
}

fn @print32 : fn(i32) = {
b0(v0: i32):
  v1 = sext<i64>(v0)
  tail call @print(v1)
}

fn @print8 : fn(i8) = {
b0(v0: i8):
  v1 = sext<i64>(v0)
  tail call @print(v1)
}

# Prints the most memory that has been resident, in KB.
fn @print_peak : fn() = {
b0:
  v0 = i64 256
  v1 = call_c @malloc(v0)
  v2 = i32 0
  call_c @getrusage(v2, v1)
  v3 = i64 32
  v4 = add(v1, v3)
  v5 = raw.load<i64>(v4)
  tail call @print(v5)
}

# Allocates this many small objects, and keeps none.
fn @churn : fn(i64) = {
b0(v0: i64):
  v1 = i64 1
  jump b1(v0)
b1(v2: i64):
  new<{i64, i64, i64}>(v2, v2, v2)
  v3 = sub(v2, v1)
  branch(v3) b1(v3), b2
b2:
  return
}
