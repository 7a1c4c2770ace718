fn @leak : fn(fn(InstOf[Object]) -> i64) -> i64 = {
b0(v0: fn(InstOf[Object]) -> i64):
  v1 = code.export(v0) # error: expected
  return(v1)
}
