val x = let val y = 1 in y
val z = 2 (* error: expected `end`, found `val` *)
