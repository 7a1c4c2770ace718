datatype 'a t = One of 'a | Two of ('a * 'a) t
val b = One 1 = One 2 (* error: whose recursion changes its type arguments, is not supported *)
