fun f (x, x) = x (* error: duplicate variable `x` *)
