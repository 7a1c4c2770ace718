exception Code of int and Pair of string * real and Plain
exception Alias = Code
fun describe f = (f (); "none") handle Alias 0 => "zero" | Code n => int n | Pair (s, r) => s ^ Real.toString r | Fail m => m
val () = table quote describe [ignore, fn () => raise Code 0, fn () => raise Alias 2, fn () => raise Pair ("p", 1.5),
                               fn () => raise Fail "f", fn () => raise Plain]
val () = line (((raise Plain) handle Code _ => "inner") handle Plain => "outer")
val () = line (((raise Plain) handle Plain => raise Code 1) handle Code _ => "from a handler")
val () = line (list exnName (Plain :: map Code [1]) ^ exnMessage (Fail "why") ^ exnMessage Div)
fun deep 0 = raise Code 7 | deep n = 1 + deep (n - 1)
fun retry n = if n = 0 then "done" else int (deep 50) handle Code _ => retry (n - 1)
val () = line (retry 10000)
