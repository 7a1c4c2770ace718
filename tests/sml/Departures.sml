(* Where Poly/ML 5.7 fails, or departs from the Definition or the Basis. *)
fun collect (xs : 'a list) =
  let datatype seen = Nothing | Latest of 'a * int
  in case foldl (fn (x, Nothing) => Latest (x, 1) | (x, Latest (_, n)) => Latest (x, n + 1)) Nothing xs of
       Latest found => SOME found
     | Nothing => NONE
  end
val () = line (option (pair (Real.toString, int)) (collect [1.0, 2.0]) ^ option (pair (quote, int)) (collect []))
val () = table (option Real.toString) Real.fromString [".", "inf", "-Infinity", "NaN"]
val () = table quote OS.Path.getParent ["a/.", "/.."]
val () = line (list Word64.toString [Word64.fromInt ~1, Word64.<< (0w1, 0w63), 0wx100000001 * 0wx100000001])
val big : IntInf.int list = [~1, 9223372036854775808, ~18446744073709551616, ~340282366920938463463374607431768211455]
val () = app (fn f => app (fn a => table IntInf.toString (fn b => f (a, b)) big) big) [IntInf.andb, IntInf.orb, IntInf.xorb]
