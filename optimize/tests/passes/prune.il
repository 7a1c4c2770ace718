# passes: prune
entry @main
fn @unused : fn() = {
b0:
  call @unused
  return
  # gone
}
fn @in_a_table : fn() = {
b0:
  return
  # 1: return
}
data @table : table {fn()} = {@in_a_table}
fn @main : fn() = {
b0:
  v0 = @table
  v1 = load 0(v0)
  call_indirect(v1)
  return
  # 1: @table
}
