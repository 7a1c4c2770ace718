signature ORD = sig type t val compare : t * t -> order end
functor Set (Key : ORD) :> sig type set val empty : set val add : Key.t * set -> set val items : set -> Key.t list end = struct
  datatype set = E | N of set * Key.t * set
  val empty = E
  fun add (x, E) = N (E, x, E)
    | add (x, s as N (l, y, r)) = case Key.compare (x, y) of LESS => N (add (x, l), y, r) | GREATER => N (l, y, add (x, r)) | EQUAL => s
  fun items E = [] | items (N (l, x, r)) = items l @ x :: items r
end
functor Reverse (Key : ORD) = struct type t = Key.t fun compare (a, b) = Key.compare (b, a) end
val label = "outer"
functor Sort (Key : ORD) = struct
  val () = line ("applied in " ^ label)
  val calls = ref 0
  structure S = Set (Key)
  fun sort xs = (calls := !calls + 1; S.items (foldl S.add S.empty xs))
end
val label = "shadow"
structure Up = Sort (type t = real val compare = Real.compare)
structure Down = Sort (Reverse (struct open String type t = string end))
val () = line (list Real.toString (Up.sort [2.0, 1.0, 2.0]) ^ list quote (Down.sort (Down.sort ["a", "c", "b"])) ^ ints [!Up.calls, !Down.calls])
