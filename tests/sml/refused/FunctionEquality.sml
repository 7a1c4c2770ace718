datatype t = F of int -> int
fun same (a : t, b) = a = b (* error: `t` does not admit equality *)
