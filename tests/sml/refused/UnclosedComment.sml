val x = 1
(* (* error: this comment is never closed *)
val y = 2
