fun double x = x + x
fun half x = x / 2.0
val () = line (int (double 2) ^ Real.toString (half 3.0) ^ Word.toString (0w3 * 0w5 mod 0w8))
val () = line (list bool ["a" < "b", #"b" <= #"a", 0w2 > 0w1, 1.0 >= 2.0, (3 : Int32.int) < 4, (5 : IntInf.int) > 6])
val () = line (Word8.toString (0w200 + 0w100) ^ LargeInt.toString (abs (~ 5) * 1000000000000 * 1000000000000))
val () = line (Real.toString (foldl op + 0.0 [1.0, 2.5]) ^ int (foldl op * 1 [2, 3]))
val () = let val op + = op ^ in line ("sha" + "dow") end
