val sum = foldl + 0
val bad = map (+) (* error: found the infix operator `+` *)
