fun twice f x = f (f x)
fun swap (a, b) = (b, a)
fun dup x = (x, x)
val () = line (int (twice (fn n => n * 3) 2) ^ twice (fn s => s ^ s) "ab" ^ Real.toString (twice Math.sqrt 16.0))
val () = line (pair (str, Real.toString) (swap (1.5, #"c")) ^ pair (bool, Word8.toString) (swap (0w9, true)))
val () = line (int (twice twice twice (fn n => n + 1) 0))
fun outer x = let fun inner y = (x, y) in (inner 1, inner "s", inner x) end
val ((_, one), (_, s), (r, _)) = outer 2.5
val () = line (int one ^ s ^ Real.toString r ^ int (#1 (#2 (dup (dup 4)))))
fun 'a keep (x : 'a) = let val copy : 'a = x in fn () => copy end
val () = line (keep "kept" () ^ int (keep 3 ()))
