fun say s x = (print s; x)
val _ = (say "a" 1, say "b" 2)
val _ = {z = say "c" 1, a = say "d" 2}
val _ = [say "e" 1, say "f" 2]
val _ = say "g" (fn x => say "i" (fn y => say "k" (x + y))) (say "h" 1) (say "j" 2)
val _ = say "l" 1 :: say "m" []
val _ = say "n" false andalso say "!" true orelse say "o" true
val _ = (say "p" 1 before say "q" (); say "r" ())
val a = say "s" 1 and b = say "t" 2
val _ = (map (fn s => say s ()) ["u", "v"], List.tabulate (2, fn i => say (int i) i), foldr (fn (s, ()) => print s) () ["x", "w"])
val () = line ""
