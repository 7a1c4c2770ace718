val xs = upto (1, 5)
fun even n = n mod 2 = 0
val () = table int (fn i => List.nth (xs, i)) [~1, 0, 4, 5]
val () = table ints (fn i => List.take (xs, i)) [~1, 0, 5, 6]
val () = table ints (fn i => List.drop (xs, i)) [~1, 2, 5, 6]
val () = (table int hd [[], xs]; table ints tl [[], xs]; table int List.last [[], xs]; table ints (fn n => List.tabulate (n, ~)) [~1, 0, 2])
val () = line (list ints [List.concat [xs, [], [6]], List.revAppend (xs, [0]), List.filter even xs, List.mapPartial (Option.filter even) xs])
val () = line (pair (ints, ints) (List.partition even xs) ^ option int (List.find even xs) ^ list bool [List.all even [], List.exists even xs])
val () = table order (List.collate Int.compare) [([], []), ([1], [1, 2]), ([2], [1, 2])]
val () = line (ints [foldl op - 0 xs, foldr op - 0 [1, 2], length xs] ^ option (pair (int, ints)) (List.getItem xs))
