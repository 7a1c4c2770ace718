(* Normalises terms by rewriting, with matching that fails by exception, and differentiates. *)
datatype term = Var of string | App of string * term list

exception NoMatch

fun lookup (_, []) = NONE
  | lookup (x : string, (y, t) :: rest) = if x = y then SOME t else lookup (x, rest)

fun match (Var x, t, env) =
      (case lookup (x, env) of
         NONE => (x, t) :: env
       | SOME u => if t = u then env else raise NoMatch)
  | match (App (f, ps), App (g, ts), env) =
      if f = g then ListPair.foldlEq match env (ps, ts) else raise NoMatch
  | match _ = raise NoMatch

fun normalise rules =
  let
    fun instance env (Var x) = valOf (lookup (x, env))
      | instance env (App (f, ts)) = reduce (App (f, map (instance env) ts))
    and reduce t =
      let
        fun try [] = t
          | try ((left, right) :: rest) =
              case SOME (match (left, t, [])) handle NoMatch => NONE of
                SOME env => instance env right
              | NONE => try rest
      in try rules end
  in instance [] end

val (x, y, zero) = (Var "x", Var "y", App ("zero", []))
fun succ t = App ("succ", [t])
fun plus (a, b) = App ("plus", [a, b])
fun times (a, b) = App ("times", [a, b])
fun fib t = App ("fib", [t])
val rules =
  [(plus (zero, y), y), (plus (succ x, y), succ (plus (x, y))),
   (times (zero, y), zero), (times (succ x, y), plus (y, times (x, y))),
   (fib zero, zero), (fib (succ zero), succ zero),
   (fib (succ (succ x)), plus (fib (succ x), fib x))]
fun numeral n = if n = 0 then zero else succ (numeral (n - 1))
fun size (Var _) = 1
  | size (App (_, ts)) = foldl (fn (t, n) => n + size t) 1 ts

datatype expr = Num of int | X | Add of expr * expr | Mul of expr * expr | Pow of expr * int | Ln of expr

fun add (Num 0, e) = e
  | add (e, Num 0) = e
  | add (Num a, Num b) = Num (a + b)
  | add (a, b) = if a = b then Mul (Num 2, a) else Add (a, b)
fun mul (Num 0, _) = Num 0
  | mul (_, Num 0) = Num 0
  | mul (Num 1, e) = e
  | mul (e, Num 1) = e
  | mul (Num a, Mul (Num b, e)) = Mul (Num (a * b), e)
  | mul pair = Mul pair
fun derive (Num _) = Num 0
  | derive X = Num 1
  | derive (Add (a, b)) = add (derive a, derive b)
  | derive (Mul (a, b)) = add (mul (derive a, b), mul (a, derive b))
  | derive (Pow (e, n)) = mul (Num n, mul (if n = 1 then Num 1 else Pow (e, n - 1), derive e))
  | derive (Ln e) = mul (derive e, Pow (e, ~1))
fun leaves (Add (a, b)) = leaves a + leaves b
  | leaves (Mul (a, b)) = leaves a + leaves b
  | leaves (Pow (e, _)) = leaves e
  | leaves (Ln e) = leaves e
  | leaves _ = 1

fun repeat 0 _ value = value
  | repeat n f value = repeat (n - 1) f (f value)

fun main () =
  let
    val sum = plus (fib (numeral 18), times (numeral 60, numeral 70))
    val start = Mul (Ln (Add (Pow (X, 3), X)), Pow (Add (X, Num 2), 5))
  in
    print (Int.toString (repeat 150 (fn n => n + size (normalise rules sum)) 0) ^ "\n");
    print (Int.toString (repeat 60 (fn n => n + leaves (repeat 9 derive start)) 0) ^ "\n")
  end

val () = main ()
