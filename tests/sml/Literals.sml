val () = line (ints [0, ~0, 007, ~12, 0x1F, ~0xff])
val () = line (list Word.toString [0w0, 0w255, 0wxAbC])
val () = line (list Real.toString [1.5, ~2.0E3, 1e~2, 3E0, 0.000125])
val () = line (ints (map ord (explode "\a\b\t\n\v\f\r\"\\\^@\^_\065\u0042\255")))
val () = line "one \
              \line (* with no comment *)" (* nested (* comments *) "and a quote *)
val x' = 1 and x_1 = 2 and ++ = 3 and !? = 4
val () = line (int (x' + x_1 + ++ + !?))
