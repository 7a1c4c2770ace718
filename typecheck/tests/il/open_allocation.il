fn @make : forall<r: row 1> fn(i32) = <t0: row 1> {
b0(v0: i32):
  v1 = new<{i32 | t0}>(v0) # error: expected a closed row
  return
}
