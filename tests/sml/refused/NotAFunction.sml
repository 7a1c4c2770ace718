val n = 3
val m = n 4 (* error: is not a function *)
