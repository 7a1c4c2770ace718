datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
datatype colour = Red | Green | Blue
datatype shape = Dot | Gap | Box of {w : int, h : int} | Named of string * shape | Cell of real ref
fun member x = List.exists (fn y => x = y)
fun same (a, b) = a = b
fun nested x = member [SOME (x, x)] [[NONE], [SOME (x, x)]]
val cell = ref 1.0
val () = line (list bool [member 2 [1, 2], member "b" ["a"], member Blue [Red, Blue], nested "s", nested [1]])
val () = line (list bool (map same [(Dot, Dot), (Dot, Gap), (Box {w = 1, h = 2}, Box {h = 2, w = 1}),
  (Named ("a", Dot), Named ("a", Gap)), (Cell cell, Cell cell), (Cell cell, Cell (ref 1.0))]))
val () = line (list bool [Node (Leaf, "a", Leaf) = Node (Leaf, "a", Leaf), Node (Leaf, 1, Leaf) <> Leaf, same ((), ())])
val () = line (list bool [vector [[1]] = vector [[1]], vector [1] = vector [1, 2], Array.fromList [1] = Array.fromList [1]])
val () = line (list bool [upto (1, 100000) = upto (1, 100000), "abc" = "ab" ^ "c", (2 : IntInf.int) = 1 + 1, 0w1 = 0w2])
(* The two sides share a tree of 2^100 nodes. *)
fun doubled 0 = Leaf | doubled n = let val t = doubled (n - 1) in Node (t, n, t) end
val () = let val t = doubled 100 in line (list bool [t = t, Node (t, 1, t) = Node (t, 1, t), Node (t, 1, t) = Node (t, 2, t)]) end
