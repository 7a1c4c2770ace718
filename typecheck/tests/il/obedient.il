# The paper's virtual call: a null check, open, unfold, two loads and a call.
fn @obedient : fn(InstOf[Object]?) -> i32 = {
b0(v1: InstOf[Object]?):
  if_null(v1) b1, b2
b1 cold:
  trap "null"
b2(v0: InstOf[Object]):
  v10 = unfold(v0)
  v11 = open<t0: row 1, t1: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  v16 = call_indirect(v15, v11)
  return(v16)
}
