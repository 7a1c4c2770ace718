fn @patch : fn(InstOf[Object]) = {
b0(v0: InstOf[Object]):
  v10 = unfold(v0)
  v11 = open<t0: row 1, t1: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  store 0(v12, v13) # error: expected a record that is mutable there
  return
}
