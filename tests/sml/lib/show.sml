(* Precedes every test program. *)
fun line s = print (s ^ "\n")
val int = Int.toString
val bool = Bool.toString
fun quote s = "\"" ^ String.toString s ^ "\""
fun list show items = "[" ^ String.concatWith ", " (map show items) ^ "]"
fun option _ NONE = "NONE" | option show (SOME x) = "SOME " ^ show x
fun pair (first, second) (a, b) = "(" ^ first a ^ ", " ^ second b ^ ")"
fun order LESS = "LESS" | order EQUAL = "EQUAL" | order GREATER = "GREATER"
val ints = list int
fun upto (low, high) = List.tabulate (high - low + 1, fn i => low + i)

(* What f gives for x, or the name of what it raises. *)
fun outcome show f x = show (f x) handle e => exnName e
fun table show f inputs = line (list (outcome show f) inputs)
