# passes: simplify
key @Sized : lambda<s: ref> table {fn(s) -> i32}
alias Sizes = table {fn(Exact[Point]) -> i32}
data @sizes : Sizes = {@size}
tag @Sized.exact : Exact[Point]
  parent @Point by coercion @hide
  maps @Sized to @sizes
fn @size noinline : fn(Exact[Point]) -> i32 = {
b0(v0: Exact[Point]):
  v1 = i32 1
  return(v1)
}
fn @of_a_known_class : fn(InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point]):
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 0(v3)
  v5 = unfold(v4)
  v6 = load 0(v5)
  v7 = @Sized.exact
  if_same_tag(v6, v7) b1, b3
b1(v8: Self(row 1 {mut i32 | t0}, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)}) => Exact[Point]):
  v9 = tag.lookup @Sized(v6)
  if_null(v9) b3, b2
b2(v10: table {fn(Self(row 1 {mut i32 | t0}, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})) -> i32}):
  v11 = load 0(v10)
  v12 = call_indirect(v11, v2)
  return(v12)
b3:
  trap "another class"
  # 1: call @size
}
fn @of_some_subclass : fn(InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point]):
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 0(v3)
  v5 = unfold(v4)
  v6 = load 0(v5)
  v7 = @Sized.exact
  if_subtag(v6, v7) b1, b3
b1(v8: Self(row 1 {mut i32 | t0}, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)}) => Exact[Point]):
  v9 = tag.lookup @Sized(v6)
  if_null(v9) b3, b2
b2(v10: table {fn(Self(row 1 {mut i32 | t0}, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})) -> i32}):
  v11 = load 0(v10)
  v12 = call_indirect(v11, v2)
  return(v12)
b3:
  trap "another class"
  # 1: call_indirect
}
