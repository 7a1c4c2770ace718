val samples = [0.0, ~0.0, 1.0, 0.1, ~2.5, 99.99, 123456.789, 1E11, 1E12, 1E~6, 1.25E~7, 1.0 / 3.0, 6.02E23, Real.negInf]
val () = app (fn format => table quote (Real.fmt format) samples)
  let open StringCvt in [SCI NONE, SCI (SOME 0), SCI (SOME 3), FIX NONE, FIX (SOME 0), FIX (SOME 2), GEN NONE, GEN (SOME 3), EXACT] end
(* Products with a power of ten that round to a half, or to the next power. *)
val close = [0.125, 0.375, 2.675, 1.005, 8.345, 0.995, 9.9996, 999.9999999999999, 1000.0, 0.001, 1.2345E25, 1.0E~20]
val () = app (fn format => table quote (Real.fmt format) close)
  let open StringCvt in [FIX (SOME 2), SCI (SOME 2), SCI (SOME 14), SCI (SOME 15)] end
val () = table (option Real.toString) Real.fromString ["1", " ~1.5e2x", "-.5", "+3.", "1e", "1E~2", "e5", "1e400", "0.1e-400"]
val () = line (option (pair (Real.toString, Substring.string)) (Real.scan Substring.getc (Substring.full "2.5rest")))
val () = line (ints (#digits (Real.toDecimal 0.3)) ^ outcome quote (fn n => Real.fmt (StringCvt.FIX (SOME n)) 1.0) ~1)
