fun f 1.0 = 1 (* error: a real constant cannot be a pattern *)
