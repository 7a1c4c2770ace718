# IL text from the first release imports these, though no library does any more.
import @clock : fn(i32) -> i64 = "jflint_java_clock"
import @sleep : fn(i64, i64) = "jflint_java_sleep"
import @indirect : fn(i64, i64, i64, i64, i64, i64, i64, i64, i64) -> i32 = "jflint_java_call"
fn @main : fn() = {
b0:
  v0 = i64 0
  call_c @sleep(v0, v0)
  v1 = i32 1
  v2 = call_c @clock(v1)
  v3 = slt(v0, v2)
  branch(v3) b2, b1
b1:
  v4 = call_c @indirect(v0, v0, v0, v0, v0, v0, v0, v0, v0)
  return
b2:
  v5 = i64 1
  call @print(v5) #> 1
  return
}
