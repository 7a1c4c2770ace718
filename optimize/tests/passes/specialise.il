# passes: specialise
type Metres: f64 = f64
fn @unused : forall<a: any> fn(a) -> a = <t0: any> {
b0(v0: t0):
  return(v0)
  # gone
}
fn @boxed : forall<a: any> fn(a) -> {a} = <t0: any> {
b0(v0: t0):
  v1 = new<{t0}>(v0)
  return(v1)
  # 1: new<{f64}>
}
fn @identity : forall<a: any> fn(a) -> a = <t0: any> {
b0(v0: t0):
  return(v0)
  # 0: any
}
fn @deepening : forall<a: any> fn(a) = <t0: any> {
b0(v0: t0):
  v1 = new<{t0}>(v0)
  tail call @deepening<{t0}>(v1)
  # 1: new<{f64}>
}
data @pointer : {fn(i32) -> i32} = {inst<i32>(@identity)}
fn @user : fn(f64, Metres, {i8}) = {
b0(v0: f64, v1: Metres, v2: {i8}):
  v3 = call @boxed<f64>(v0)
  v4 = call @identity<Metres>(v1)
  v5 = @identity
  v6 = inst<{i8}>(v5)
  v7 = call_indirect(v6, v2)
  v8 = inst<f64>(v5)
  v9 = call_indirect(v8, v0)
  tail call @deepening<f64>(v0)
  # 0: <f64>
  # 1: <Metres>
  # 1: inst<{i8}>
}
