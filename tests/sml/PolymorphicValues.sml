(* warning: this binding is not exhaustive *)
val empty = []
val (first, second) = (fn (a, _) => a, fn (_, b) => b)
val {none, singleton} = {none = NONE, singleton = fn x => [x]}
val identities = [fn x => x, fn y => y]
val SOME rev' = SOME rev
val all as (left, _) = ([], [])
val () = line (ints (1 :: empty) ^ list quote ("a" :: empty) ^ first ("x", 1) ^ int (second ("x", 1)))
val () = line (option int none ^ option quote none ^ ints (singleton 1) ^ list bool (singleton true))
val () = line (hd identities "id" ^ int (hd identities 3) ^ ints (rev' [1, 2]) ^ list quote (rev' left) ^ ints (#2 all))
val () = line (outcome int (fn () => let val SOME f = NONE in 1 end) ())
val weak = ref []
val () = (weak := [1]; line (ints (!weak)))
