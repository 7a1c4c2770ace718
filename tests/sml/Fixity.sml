infix 5 --
infixr 5 ++
fun a -- b = "(" ^ a ^ "-" ^ b ^ ")"
fun op ++ (a, b) = "(" ^ a ^ "+" ^ b ^ ")"
val () = line ("a" -- "b" -- "c") before line ("a" ++ "b" ++ "c")
infix 1 |>
fun (x |> f) y = f (x, y)
val () = line (("p" |> op --) "q")
val () = let nonfix + infix 8 - in line (int (+ (1, 2 * 5 - 3))) end
local infix 9 at fun xs at i = List.nth (xs, i) in infix 0 eq fun a eq b = [a] at 0 = b end
val () = line (bool (1 + 1 eq 2) ^ let fun at x = x in at "!" end)
structure S = struct infix 3 mod' fun a mod' b = a mod b end
val () = line (int (S.mod' (7, 4)))
