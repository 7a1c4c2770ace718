# passes: unshare
entry @main
data @cell : {mut i32} = {i32 0}
fn @main : fn() = {
b0:
  v0 = @cell
  v1 = load atomic 0(v0)
  v2 = i32 1
  v3 = compare_exchange 0(v0, v1, v2)
  store atomic 0(v0, v3)
  fence
  return
  # 0: atomic
  # 0: compare_exchange
  # 1: select
  # 1: fence
}
