infix 5 ++
val x = 1 ++ 2 :: [] (* error: associate in opposite directions *)
