val x = 1 + 2.0 (* error: the argument of `+` has the wrong type *)
