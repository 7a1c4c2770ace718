fun classify (0, _, _) = "zero"
  | classify (_, "", _) = "empty"
  | classify (1, "a", [_]) = "one"
  | classify (n, "b", all as #"x" :: _) = int n ^ implode all
  | classify (~1, _, [#"y", c]) = str c
  | classify _ = "other"
val () = table quote classify [(0, "", []), (1, "", []), (1, "a", [#"q"]), (1, "b", explode "xy"), (~1, "b", explode "yz"), (1, "a", [])]
val () = table int (fn (0wxFF : Word8.word) => 1 | 0w0 => 2 | _ => 3) [0w255, 0w0, 0w7]
val () = table int (fn #"\255" => 1 | #"a" => 2 | _ => 3) [chr 255, #"a", #"b"]
val () = table int (fn (0 : IntInf.int) => 0 | 100000000000000000000 => 1 | ~5 => 2 | _ => 3) [0, IntInf.pow (10, 20), ~5, 6]
val () = table int (fn ref (SOME (ref n)) => n | ref NONE => 0) [ref (SOME (ref 4)), ref NONE]
val () = table bool (fn (true, false) => true | (false, true) => true | _ => false) [(true, true), (true, false), (false, true)]
(* A value is rebuilt from its own parts, or from nearly those. *)
datatype 'a twin = Left of int * int | Right of int * int | Only of 'a
fun rebuilt (Left (a, b)) = [Left (a, b), Left (b, a), Left (a, a), Right (a, b)] | rebuilt other = [other]
fun retyped (Left (a, b)) = Left (a, b) | retyped _ = Only "other"
fun twin (Left (a, b)) = ints [0, a, b] | twin (Right (a, b)) = ints [1, a, b] | twin (Only _) = "only"
val () = line (list twin (rebuilt (Left (1, 2))) ^ list twin (map retyped [Left (3, 4), Only 1.0]))
fun mixed ((a, b) :: (c, d) :: _) = [(a, b), (a, d), (b, a), (c, d)] | mixed _ = []
fun shorter ((a, b, _) :: _) = [(a, b)] | shorter [] = []
val () = line (list (pair (int, int)) (mixed [(1, 2), (3, 4)] @ shorter [(5, 6, 7)]))
