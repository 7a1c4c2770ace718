# Sums, polymorphism, exceptions, tags, families, keys and imports.
type List<a: any>: ref = sum({}, {a, List(a)})
type Box<e: ref>: ref = exists<t: ref> (t => e) & {tag(t), [mut t?]}
entry @main
stack 65536
faults InstOf[Object] = @fault, @fault
import @putchar : fn(i32) -> i32 = "putchar"
data @text : {[i8]} = {} "a\22\0a"
data @reals : {mut f32, [mut f64]} = {f32 bits 2143289344} [f64 1.5, f64 -1e300]
data @nil : sum({}, {i32, List(i32)}) = {i32 0}
data @names : table {i32} = {i32 -7}
key @Named : lambda<s: ref> table {i32}
tag @"an interface" : InstOf[Object] secondary
  parent @Object by identity<InstOf[Object]>
  maps @Named to @names
coercion @covariant : forall<a: ref, b: ref> fn(a => b, Box(a)) -> Box(b) = <t0: ref, t1: ref> {
b0(v0: t0 => t1, v1: Box(t0)):
  v2 = unfold(v1)
  v3 = open<t2: ref>(v2)
  v4 = evidence(v3)
  v5 = detach(v3)
  v6 = compose(v4, v0)
  v7 = attach(v6, v5)
  v8 = pack<exists<t: ref> (t => t1) & {tag(t), [mut t?]}, t2>(v7)
  v9 = fold<Box(t1)>(v8)
  return(v9)
}
family @Box : lambda<e: ref> Box(e) by @covariant
tag @Box.Point : Box(InstOf[Point]) = @Box(@Point)

fn @length noinline : forall<a: any> fn(List(a), i32) -> i32 = <t0: any> {
b0(v0: List(t0), v1: i32):
  v2 = unfold(v0)
  case(v2) b1, b2
b1(v3: {i32}):
  return(v1)
b2(v4: {i32, t0, List(t0)}):
  v5 = load 2(v4)
  v6 = i32 1
  v7 = add(v1, v6)
  tail call @length<t0>(v5, v7)
}
fn @fault : fn() -> InstOf[Object] throws InstOf[Object] = {
b0:
  v0 = @Point.vtable
  v1 = fold<Vtable(Exact[Point], Methods)>(v0)
  v2 = i32 0
  v3 = new<{Vtable(Exact[Point], Methods), mut i32}>(v1, v2)
  v4 = fold<Exact[Point]>(v3)
  v5 = @Point.exact
  v6 = @Object
  if_subtag(v5, v6) b1, b2
b1(v7: Exact[Point] => InstOf[Object]):
  v8 = coerce(v7, v4)
  throw(v8)
b2:
  unreachable
}
fn @main : fn() = {
b0:
  try call @fault b1, b2
b1(v0: InstOf[Object]):
  v1 = @Object
  v2 = tag.lookup @Named(v1)
  v3 = i32 10
  v4 = call_c @putchar(v3)
  switch [1, -2](v4) b3, b3, b3
b2(v5: InstOf[Object]):
  v6 = variant 0 <sum({}, {i32, List(i32)})>
  return
b3:
  return
}
