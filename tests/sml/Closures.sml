fun counter start = let val n = ref start in {next = fn () => (n := !n + 1; !n), reset = fn () => n := start} end
val (a, b) = (counter 0, counter 10)
val () = line (ints [#next a (), #next a (), #next b (), (#reset a (); #next a ())])
val thunks = List.tabulate (4, fn i => let val square = i * i in fn () => square + i end)
val () = line (ints (map (fn f => f ()) thunks))
val saved = ref [] : (unit -> int) list ref
val i = ref 0
val () = while !i < 3 do let val here = ref (!i) in saved := (fn () => !here) :: !saved; i := !i + 1 end
val () = line (ints (map (fn f => f ()) (!saved)))
val escaped = let fun loop n = if n * n > 50 then (fn k => n + k) else loop (n + 1) in loop 0 end
fun later () = escaped 1
val () = line (int (later () + later ()))
