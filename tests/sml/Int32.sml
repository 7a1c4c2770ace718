val (least, greatest) = (valOf Int32.minInt, valOf Int32.maxInt)
val pairs = [(greatest, 1), (least, 1), (65536, 32768), (~65536, 32768), (~7, 2), (least, 7), (3, 0)]
val () = app (fn f => table Int32.toString f pairs) [op +, op -, op *, op div, op mod, Int32.quot, Int32.rem]
val () = (table Int32.toString Int32.fromInt [2147483647, 2147483648, ~2147483649]; table Int32.toString abs [least, ~1])
val () = table (option Int32.toString) Int32.fromString ["~2147483648", "2147483648"]
