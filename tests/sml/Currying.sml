(* warning: this match is not exhaustive *)
fun add3 a b c = a + b + c
val partial = add3 1
val more = partial 2
val () = line (ints (map more [1, 2] @ map (partial 10) [1] @ map (fn f => f 1 1) (map add3 [5, 6])))
fun staged a = (print "staged "; fn b => a * b)
val triple = staged 3
val () = line (ints [triple 1, triple 2])
fun late (SOME a) b = a + b
val waits = late NONE
val () = line (outcome int waits 1)
val early = fn SOME a => fn b => a + b
val () = line (outcome (fn _ => "closure") early NONE)
val cell = ref 1
val snapshot = (fn ref a => fn b => a + b) cell
val () = (cell := 100; line (int (snapshot 1)))
