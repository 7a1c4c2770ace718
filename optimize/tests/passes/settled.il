# passes: simplify
alias Pair = {once mut i32, mut i32}
alias Holder = {mut Pair}
data @fixed : Pair = {i32 7, i32 8}
fn @writes_both noinline : fn(Pair) = {
b0(v0: Pair):
  v1 = i32 1
  store 0(v0, v1)
  store 1(v0, v1)
  return
}
fn @writes_within noinline : fn(Holder) = {
b0(v0: Holder):
  v1 = load 0(v0)
  call @writes_both(v1)
  return
}
fn @a_call_spares_what_is_set_once : fn(Pair) -> i32 = {
b0(v0: Pair):
  v1 = load 0(v0)
  v2 = load 1(v0)
  call @writes_both(v0)
  v3 = load 0(v0)
  v4 = load 1(v0)
  v5 = add(v1, v2)
  v6 = add(v3, v4)
  v7 = add(v5, v6)
  return(v7)
  # 1: load 0
  # 2: load 1
}
fn @a_blank_field_is_yet_to_be_set : fn() -> i32 = {
b0:
  v0 = i32 0
  v1 = new<Pair>(v0, v0)
  call @writes_both(v1)
  v2 = load 0(v1)
  return(v2)
  # 1: load 0
}
fn @a_store_in_sight_still_counts : fn(Pair, Pair, i32) -> i32 = {
b0(v0: Pair, v1: Pair, v2: i32):
  v3 = load 0(v0)
  store 0(v1, v2)
  v4 = load 0(v0)
  v5 = add(v3, v4)
  return(v5)
  # 2: load 0
}
fn @of_a_static_object : fn() -> i32 = {
b0:
  v0 = @fixed
  v1 = load 0(v0)
  v2 = load 1(v0)
  v3 = add(v1, v2)
  return(v3)
  # 0: load 0
  # 1: load 1
}
fn @a_call_cannot_reach_a_private_object : fn(Pair, i32) -> i32 = {
b0(v0: Pair, v1: i32):
  v2 = new<Pair>(v1, v1)
  call @writes_both(v0)
  v3 = load 1(v2)
  call @writes_both(v2)
  return(v3)
  # 0: load
}
fn @it_can_reach_one_through_another : fn(i32) -> i32 = {
b0(v0: i32):
  v1 = new<Pair>(v0, v0)
  v2 = new<Holder>(v1)
  call @writes_within(v2)
  v3 = load 1(v1)
  return(v3)
  # 1: load 1
}
fn @and_one_that_was_stored_on_some_way : fn(Holder, i32) -> i32 = {
b0(v0: Holder, v1: i32):
  v2 = new<Pair>(v1, v1)
  branch(v1) b1, b2
b1:
  store 0(v0, v2)
  jump b2
b2:
  call @writes_within(v0)
  v3 = load 1(v2)
  return(v3)
  # 1: load 1
}
fn @and_one_that_a_later_round_has_stored : fn(Holder, i32) -> i32 = {
b0(v0: Holder, v1: i32):
  v2 = new<Pair>(v1, v1)
  jump b1
b1:
  store 1(v2, v1)
  call @writes_within(v0)
  v3 = load 1(v2)
  store 0(v0, v2)
  branch(v3) b1, b2
b2:
  return(v3)
  # 1: load 1
}
