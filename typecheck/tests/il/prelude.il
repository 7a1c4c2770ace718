jflint_il 1
# Two classes: Object, with one method, and Point, which adds a field.
type Self<f: row 1, m: ref -> row 1>: ref = {Vtable(Self(f, m), m) | f}
type Vtable<s: ref, m: ref -> row 1>: table = table {tag(s) | m(s)}
type InstOf[Object]: ref = exists<f: row 1, m: ref -> row 2> Self(f, lambda<s: ref> row 1 {fn(s) -> i32 | m(s)})
type InstOf[Point]: ref = exists<f: row 2, m: ref -> row 2> Self(row 1 {mut i32 | f}, lambda<s: ref> row 1 {fn(s) -> i32 | m(s)})
alias Methods = lambda<s: ref> row 1 {fn(s) -> i32}
alias Exact[Point] = Self(row 1 {mut i32}, Methods)

coercion @up : fn(InstOf[Point]) -> InstOf[Object] = {
b0(v0: InstOf[Point]):
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = pack<exists<f: row 1, m: ref -> row 2> Self(f, lambda<s: ref> row 1 {fn(s) -> i32 | m(s)}), row 1 {mut i32 | t0}, t1>(v2)
  v4 = fold<InstOf[Object]>(v3)
  return(v4)
}
coercion @hide : fn(Exact[Point]) -> InstOf[Point] = {
b0(v0: Exact[Point]):
  v1 = pack<exists<f: row 2, m: ref -> row 2> Self(row 1 {mut i32 | f}, lambda<s: ref> row 1 {fn(s) -> i32 | m(s)}), row 2 {}, lambda<s: ref> row 2 {}>(v0)
  v2 = fold<InstOf[Point]>(v1)
  return(v2)
}
tag @Object : InstOf[Object]
tag @Point : InstOf[Point]
  parent @Object by coercion @up
tag @Point.exact : Exact[Point]
  parent @Point by coercion @hide
data @Point.vtable : table {tag(Exact[Point]), fn(Exact[Point]) -> i32} = {@Point.exact, coerce(lift_code 0 <fn(InstOf[Point]) -> i32>(coercion @hide), @Point.hashCode)}

position !0 = "Point.hashCode" "Point.java" 3 0
fn @Point.hashCode : fn(InstOf[Point]) -> i32 = {
b0(v0: InstOf[Point]):
  v1 = unfold(v0)
  v2 = open<t0: row 2, t1: ref -> row 2>(v1)
  v3 = unfold(v2)
  v4 = load 1(v3) !0
  return(v4) !0
}
