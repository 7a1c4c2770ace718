val samples : IntInf.int list =
  [0, 1, ~1, 7, 4294967296, 9223372036854775807, ~9223372036854775808, 9223372036854775808, ~18446744073709551615,
   340282366920938463463374607431768211455, ~170141183460469231731687303715884105728, IntInf.pow (~3, 101)]
val pairs = List.concat (map (fn a => map (fn b => (a, b)) samples) samples)
val () = app (fn f => table IntInf.toString f pairs)
  [op +, op -, op *, op div, op mod, IntInf.quot, IntInf.rem]
val () = (table order IntInf.compare pairs; table int IntInf.log2 samples; table quote (IntInf.fmt StringCvt.HEX) samples)
val () = app (fn n => app (fn f => table IntInf.toString (fn a => f (a, n)) samples) [IntInf.<<, IntInf.~>>]) [0w1, 0w32, 0w70]
val () = table bool (fn a => IntInf.fromString (IntInf.toString a) = SOME a) samples
val () = table IntInf.toString IntInf.pow [(2, ~1), (~1, ~3), (0, ~1), (0, 0)]
