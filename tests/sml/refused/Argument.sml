fun f (x : int, y : string list) = x
val n = f (1, [2.0]) (* error: expected: int * string list *)
