# passes: unshare
entry @main
data @cell : {mut i64} = {i64 0}
fn @other : fn(i64) -> i64 = {
b0(v0: i64):
  v1 = @cell
  v2 = compare_exchange 0(v1, v0, v0)
  return(v2)
  # 1: compare_exchange
}
fn @main : fn() = {
b0:
  v0 = @other
  v1 = code.export(v0)
  v2 = @cell
  store atomic 0(v2, v1)
  return
  # 1: store atomic
}
