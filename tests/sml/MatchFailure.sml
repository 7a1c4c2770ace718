(* warning: this match is not exhaustive *)
(* warning: not covered: nil *)
(* warning: this case is redundant *)
(* warning: this binding is not exhaustive *)
fun head (x :: _) = x
val () = table int head [[1], []]
val () = table int (fn xs => let val [x] = xs in x end) [[1], [1, 2]]
val () = table int (fn n => case n of 1 => 10 | 2 => 20 | 1 => 30) [1, 2, 3]
