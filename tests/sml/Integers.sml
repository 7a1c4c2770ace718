val pairs = [(7, 2), (~7, 2), (7, ~2), (~7, ~2), (6, 3), (~6, 3), (6, ~3), (0, 5), (5, ~1), (1, 0)]
val () = app (fn f => table int f pairs) [op div, op mod, Int.quot, Int.rem, Int.min, Int.max]
val () = line (list ints [map (fn n => n div 4) [~5, ~4, 3], map (fn n => n mod 8) [~9, ~8, 9], map Int.sign [~3, 0, 3], map abs [~3, 3]])
val () = app (fn radix => table quote (Int.fmt radix) [0, 255, ~1000]) let open StringCvt in [BIN, OCT, DEC, HEX] end
val () = table (option int) Int.fromString ["12", " ~3x", "-4", "+5", "", "~", "x1", "0x1F", "99999999999999999999999"]
val () = table (option int) (StringCvt.scanString (Int.scan StringCvt.HEX)) ["ff", "0x1F", "~0X10", "0xg"]
val () = line (list ints (map (fn n => [n div 1, n mod 1, n div 2, n mod 2, n div 0x10000000000, n mod 0x10000000000]) [~0x10000000001, ~3, ~2, ~1, 0, 1, 0x10000000001]))
val () = line (list (list Int32.toString) (map (fn n : Int32.int => [n div 1, n div 16, n mod 16, n div 0x40000000, n mod 0x40000000]) [~0x80000000, ~17, 0, 0x7fffffff]))
