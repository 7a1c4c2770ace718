(* Symbolic code: evaluates a small functional language by walking its syntax, and again by closures. *)
datatype exp =
    Num of int | Var of string | Fn of string * exp | App of exp * exp | If of exp * exp * exp
  | Rec of string * string * exp | Add of exp * exp | Less of exp * exp
datatype value = Int of int | Function of value -> value
exception Stuck

fun number (Int n) = n | number _ = raise Stuck
fun call (Function f) x = f x | call _ _ = raise Stuck
fun truth b = Int (if b then 1 else 0)

fun lookUp (x, (y, value) :: rest) = if x = y then value else lookUp (x, rest)
  | lookUp (_, []) = raise Stuck

fun eval _ (Num n) = Int n
  | eval env (Var x) = lookUp (x, env)
  | eval env (Fn (x, body)) = Function (fn v => eval ((x, v) :: env) body)
  | eval env (App (f, a)) = call (eval env f) (eval env a)
  | eval env (If (c, a, b)) = eval env (if number (eval env c) <> 0 then a else b)
  | eval env (Rec (f, x, body)) =
      let fun self v = eval ((x, v) :: (f, Function self) :: env) body in Function self end
  | eval env (Add (a, b)) = Int (number (eval env a) + number (eval env b))
  | eval env (Less (a, b)) = truth (number (eval env a) < number (eval env b))

fun compile names exp : value list -> value =
  case exp of
    Num n => let val v = Int n in fn _ => v end
  | Var x =>
      let val i = lookUp (x, ListPair.zip (names, List.tabulate (length names, fn i => i)))
      in fn env => List.nth (env, i) end
  | Fn (x, body) => let val body = compile (x :: names) body in fn env => Function (fn v => body (v :: env)) end
  | App (f, a) => let val (f, a) = (compile names f, compile names a) in fn env => call (f env) (a env) end
  | If (c, a, b) =>
      let val (c, a, b) = (compile names c, compile names a, compile names b)
      in fn env => if number (c env) <> 0 then a env else b env end
  | Rec (f, x, body) =>
      let val body = compile (x :: f :: names) body
      in fn env => let fun self v = body (v :: Function self :: env) in Function self end end
  | Add (a, b) =>
      let val (a, b) = (compile names a, compile names b) in fn env => Int (number (a env) + number (b env)) end
  | Less (a, b) =>
      let val (a, b) = (compile names a, compile names b) in fn env => truth (number (a env) < number (b env)) end

fun fibonacci n =
  let fun back k = App (Var "fib", App (App (Fn ("a", Fn ("b", Add (Var "a", Var "b"))), Var "n"), Num k))
  in App (Rec ("fib", "n", If (Less (Var "n", Num 2), Var "n", Add (back ~1, back ~2))), Num n) end

fun main () =
  app (fn v => print (Int.toString (number v) ^ "\n")) [eval [] (fibonacci 32), compile [] (fibonacci 32) []]

val () = main ()
