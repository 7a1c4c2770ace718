# passes: inline
fn @keep noinline : fn({i32, i32}) = {
b0(v0: {i32, i32}):
  return
}
fn @made_on_each_way : fn({mut i32, mut i32}, i32) -> i32 = {
b0(v0: {mut i32, mut i32}, v1: i32):
  v2 = new<{mut i32, mut i32}>(v1, v1)
  jump b1(v2)
b1(v3: {mut i32, mut i32}):
  v4 = load 0(v3)
  v5 = load 1(v3)
  v6 = add(v4, v5)
  v7 = new<{mut i32, mut i32}>(v5, v6)
  branch(v6) b1(v7), b2
b2:
  return(v4)
  # 0: new<
}
fn @older_and_immutable : fn({i32, i32}, i32) -> i32 = {
b0(v0: {i32, i32}, v1: i32):
  v2 = new<{i32, i32}>(v1, v1)
  jump b1(v0)
b1(v3: {i32, i32}):
  v4 = load 0(v3)
  v5 = load 1(v3)
  v6 = add(v4, v5)
  v7 = new<{i32, i32}>(v5, v6)
  branch(v6) b1(v7), b2
b2:
  return(v4)
  # 0: new<
}
fn @older_and_mutable : fn({mut i32, mut i32}, i32) -> i32 = {
b0(v0: {mut i32, mut i32}, v1: i32):
  v2 = new<{mut i32, mut i32}>(v1, v1)
  jump b1(v0)
b1(v3: {mut i32, mut i32}):
  v4 = load 0(v3)
  v5 = load 1(v3)
  v6 = add(v4, v5)
  v7 = new<{mut i32, mut i32}>(v5, v6)
  branch(v6) b1(v7), b2
b2:
  return(v4)
  # 1: new<
}
fn @needed_in_every_round : fn({i32, i32}, i32) -> i32 = {
b0(v0: {i32, i32}, v1: i32):
  v2 = new<{i32, i32}>(v1, v1)
  jump b1(v2)
b1(v3: {i32, i32}):
  v4 = load 0(v3)
  v5 = load 1(v3)
  call @keep(v3)
  v6 = add(v4, v5)
  v7 = new<{i32, i32}>(v5, v6)
  branch(v6) b1(v7), b2
b2:
  return(v4)
  # 2: new<
}
alias Maybe = sum({}, {i32})
fn @a_variant_from_two_ways : fn(i32, i32) -> i32 = {
b0(v0: i32, v1: i32):
  branch(v0) b1, b2
b1:
  v2 = variant 1<Maybe>(v0)
  jump b3(v2)
b2:
  v3 = variant 1<Maybe>(v1)
  jump b3(v3)
b3(v4: Maybe):
  case(v4) b4, b5
b4(v5: {i32}):
  return(v0)
b5(v6: {i32, i32}):
  v7 = load 1(v6)
  return(v7)
  # 0: variant
}
fn @a_variant_that_is_kept : fn(i32, i32) -> i32 = {
b0(v0: i32, v1: i32):
  branch(v0) b1, b2
b1:
  v2 = variant 1<Maybe>(v0)
  jump b3(v2)
b2:
  v3 = variant 1<Maybe>(v1)
  jump b3(v3)
b3(v4: Maybe):
  case(v4) b4, b5
b4(v5: {i32}):
  return(v0)
b5(v6: {i32, i32}):
  v7 = load 1(v6)
  call @keep(v6)
  return(v7)
  # 2: variant
}
