# A captured stack decodes into source frames, and a program can see its arguments and errors.
import @count : fn(i64) -> i32 = "jflint_frame_count"
import @name : fn(i64, i32) -> i64 = "jflint_frame_name"
import @file : fn(i64, i32) -> i64 = "jflint_frame_file"
import @line : fn(i64, i32) -> i32 = "jflint_frame_line"
import @argc : fn() -> i32 = "jflint_argc"
import @argv : fn(i32) -> i64 = "jflint_argv"
import @open : fn(i64, i32, i32) -> i32 = "jflint_open"
import @errno : fn() -> i32 = "jflint_errno"
import @limit : fn() -> i64 = "jflint_heap_limit"
import @exit : fn(i32) = "jflint_exit"
# env: JFLINT_MAX_HEAP=64m
# status: 3
position !0 = "outer" "outer.src" 300 1
position !1 = "inlined" "inner.src" 7 1 !0
position !2 = "start" "outer.src" 9 1

fn @outer : fn({[mut i64]}) -> i32 = {
b0(v0: {[mut i64]}):
  v1 = stack.capture(v0) !1
  return(v1)
}

fn @main : fn() = {
b0:
  v0 = i32 1
  v1 = new<{[mut i64]}>(v0)
  v2 = call @outer(v1)
  call @print32(v2) #> 1
  v3 = i32 10
  v4 = new<{[mut i64]}>(v3)
  v5 = call @outer(v4) !2
  call @print32(v5) #> 2
  v6 = i32 0
  v7 = load element(v4, v6)
  v8 = call_c @count(v7)
  call @print32(v8) #> 2
  v9 = call_c @name(v7, v6)
  call_c @puts(v9) #> inlined
  v10 = call_c @file(v7, v6)
  call_c @puts(v10) #> inner.src
  v11 = call_c @name(v7, v0)
  call_c @puts(v11) #> outer
  v12 = call_c @line(v7, v0)
  call @print32(v12) #> 300
  v13 = i32 2
  v14 = call_c @name(v7, v13)
  call @print(v14) #> 0
  v15 = load element(v4, v0)
  v16 = call_c @line(v15, v6)
  call @print32(v16) #> 9
  v17 = call_c @argc
  call @print32(v17) #> 1
  # The executable is not a folder, which O_DIRECTORY asks for.
  v18 = call_c @argv(v6)
  v19 = i32 65536
  v20 = call_c @open(v18, v19, v6)
  call @print32(v20) #> -1
  collect
  v21 = call_c @errno
  call @print32(v21) #> 20
  v22 = call_c @limit
  call @print(v22) #> 67108864
  v23 = i32 3
  call_c @exit(v23)
  unreachable
}
