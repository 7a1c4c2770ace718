fun show a = ints (Array.foldr op :: [] a)
val a = Array.fromList [1, 2, 3, 4]
val () = (Array.update (a, 0, 9); Array.modify (fn x => x * 2) a; Array.modifyi op + a; line (show a))
val () = table show (fn i => (Array.update (a, i, 0); a)) [~1, 3, 4]
val () = table show (fn i => (Array.copyVec {src = vector [7, 8], dst = a, di = i}; a)) [~1, 2, 3]
val frozen = Array.vector a
val () = (Array.update (a, 0, ~1); line (int (Vector.sub (frozen, 0))); table show (fn n => Array.array (n, 1)) [~1, 0, 2])
val nested = Array.tabulate (300, fn i => [int i])
val () = (Array.copy {src = Array.tabulate (300, fn i => [int (~ i)]), dst = nested, di = 0}; line (concat (Array.sub (nested, 299))))
val () = line (bool (Array.fromList [] = (Array.fromList [] : int array)) ^ int (Array.length (Array.array (3, ()))))
