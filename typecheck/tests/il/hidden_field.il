fn @peek : fn(InstOf[Object]) -> i32 = {
b0(v0: InstOf[Object]):
  v10 = unfold(v0)
  v11 = open<t0: row 1, t1: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  v1 = load 1(v12) # error: expected a record with that field
  return(v1)
}
