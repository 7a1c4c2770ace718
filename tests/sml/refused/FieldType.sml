_struct A = {x : Int32.int}
fun f a = C.set (A.x a, 1.0) (* error: the argument of `C.set` has the wrong type *)
