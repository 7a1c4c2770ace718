_struct A = {x : real} and B = {x : real}
fun f (a : A.t C.ptr) = C.get (B.x a) (* error: found:    A.t C.ptr *)
