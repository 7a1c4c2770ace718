structure A = ArraySlice and V = VectorSlice
val a = Array.tabulate (8, fn i => i)
fun show s = ints (A.foldr op :: [] s)
val () = table show (fn (i, n) => A.slice (a, i, n)) [(2, SOME 3), (8, NONE), (9, NONE), (6, SOME 3), (1, SOME ~1)]
val () = app (fn (from, to) => (A.copy {src = A.slice (a, from, SOME 5), dst = a, di = to}; line (show (A.full a)))) [(0, 2), (3, 1)]
val middle = A.slice (a, 2, SOME 4)
val () = (A.modifyi (fn (i, x) => 10 * i + x) middle; A.update (A.subslice (middle, 1, NONE), 0, ~1); line (show (A.full a)))
val () = table int (fn i => A.sub (middle, i)) [~1, 3, 4]
val s = V.slice (A.vector middle, 1, SOME 2)
val () = line (ints (Vector.foldr op :: [] (V.concat [s, V.full (V.mapi op + s)])) ^ option (int o #1) (V.getItem s) ^ bool (V.isEmpty s))
