val (a, b) = (ref 1, ref 1)
val alias = a
val () = (alias := 5; line (ints [!a, !b] ^ list bool [a = alias, a = b]))
datatype node = End | Node of int * node ref
val last = ref End
val ring = Node (1, ref (Node (2, last)))
val () = last := ring
fun walk (0, _) = [] | walk (_, End) = [] | walk (n, Node (x, next)) = x :: walk (n - 1, !next)
val () = line (ints (walk (5, ring)))
fun sum n = let val (i, total) = (ref 0, ref 0.0) in while !i < n do (i := !i + 1; total := !total + real (!i)); !total end
val () = line (Real.toString (sum 100) ^ ints (map ! (map ref [1, 2])) ^ bool (ref () = ref ()))
