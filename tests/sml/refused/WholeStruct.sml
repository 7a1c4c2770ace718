_struct A = {x : int}
fun f (a : A.t C.ptr) = C.get a (* error: a whole `A.t` cannot be loaded or stored *)
