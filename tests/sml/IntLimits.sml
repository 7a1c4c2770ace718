(* Poly/ML's int and word have 63 bits. *)
val (least, greatest) = (valOf Int.minInt, valOf Int.maxInt)
val () = line (ints [least, greatest, valOf Int.precision, Word.wordSize])
val () = table int (fn f => f ()) [fn () => greatest + 1, fn () => least - 1, fn () => ~ least, fn () => abs least, fn () => 4294967296 * 2147483648]
val () = table int (fn f => f (least, ~1)) [op div, op mod, Int.quot, Int.rem]
val () = table (option int) Int.fromString ["~9223372036854775808", "9223372036854775808"]
val () = table int Word.toInt [0wx7FFFFFFFFFFFFFFF, 0wx8000000000000000]
val () = table int floor [~9223372036854775808.0, 9223372036854775808.0]
val () = table int Int.fromLarge [~9223372036854775808, 9223372036854775808]
