datatype exp = Num of int | Neg of exp | Let of binding list * exp | Var of string | Zero | One
withtype binding = {name : string, value : exp}
fun eval _ (Num n) = n
  | eval env (Neg e) = ~ (eval env e)
  | eval env (Let (bindings, body)) = eval (map (fn {name, value} => (name, eval env value)) bindings @ env) body
  | eval env (Var x) = #2 (valOf (List.find (fn (y, _) => x = y) env))
  | eval _ Zero = 0
  | eval _ One = 1
val () = line (ints (map (eval []) [Let ([{name = "x", value = Neg One}], Neg (Var "x")), Zero, Num 5]))
datatype 'a rose = Rose of 'a * 'a forest and 'a forest = Nil | Cons of 'a rose * 'a forest
fun flatten (Rose (x, f)) = x :: forest f and forest Nil = [] | forest (Cons (r, f)) = flatten r @ forest f
val () = line (ints (flatten (Rose (1, foldr Cons Nil [Rose (2, Nil), Rose (3, Nil)]))))
structure Copy = struct datatype t = datatype exp datatype l = datatype list end
val () = line (case Copy.Num 1 of Num n => ints (Copy.:: (n, Copy.nil)) | _ => "other")
