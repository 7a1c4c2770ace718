data @cell : forall<a: ref> {mut a?} = {null<InstOf[Object]>} # error: expected a record, found forall<a0: ref> {mut a0?}
