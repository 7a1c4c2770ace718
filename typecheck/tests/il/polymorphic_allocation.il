fn @cell : fn() = {
b0:
  v0 = null<InstOf[Object]>
  v1 = new<forall<a: ref> {mut a?}>(v0) # error: expected a record, found forall
  return
}
