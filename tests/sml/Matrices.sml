open Array2
fun show m = list (fn r => ints (Vector.foldr op :: [] (row (m, r)))) (upto (0, nRows m - 1))
val m = tabulate RowMajor (3, 4, fn (r, c) => 10 * r + c)
val () = (line (show m); table int (fn (r, c) => sub (m, r, c)) [(2, 3), (0, 4), (3, 0), (~1, 0)])
val () = List.app (fn way => line (ints (rev (fold way op :: [] m)))) [RowMajor, ColMajor]
val corner = {base = m, row = 1, col = 2, nrows = NONE, ncols = SOME 2}
val () = (modifyi RowMajor (fn (r, c, x) => r - c - x) corner; line (show m ^ int (Vector.sub (column (m, 3), 2))))
val () = table show fromList [[[1, 2], [3, 4]], [[1], []]]
