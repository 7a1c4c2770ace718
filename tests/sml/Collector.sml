(* heap: 32m *)
(* stress: 1009 *)
datatype tree = Leaf | Node of tree * real * string * tree
fun make 0 = Leaf | make n = Node (make (n - 1), real n, int n, make (n - 1))
fun weigh Leaf = 0 | weigh (Node (l, r, s, t)) = weigh l + floor r + size s + weigh t
val old = Array.tabulate (200, fn _ => (Leaf, fn () => 0))
val () = app (fn i => let val t = make (i mod 10) in Array.update (old, i * 7 mod 200, (t, fn () => weigh t + i)) end) (upto (1, 20000))
val () = line (int (Array.foldl (fn ((t, f), sum) => sum + weigh t + f ()) 0 old))
