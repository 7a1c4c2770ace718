val x = 1
val y = z (* error: unbound variable or constructor `z` *)
