val cases = [([1, 2], [3, 4]), ([1, 2, 3], [1]), ([], [])]
val () = (table (list (pair (int, int))) ListPair.zip cases; table (list (pair (int, int))) ListPair.zipEq cases)
val () = (table ints (ListPair.map op +) cases; table ints (ListPair.mapEq op * ) cases)
val () = app (fn fold => table ints (fold (fn (a, b, r) => a - b :: r) []) cases) [ListPair.foldl, ListPair.foldr, ListPair.foldlEq, ListPair.foldrEq]
val () = app (fn test => table bool (test (op <= : int * int -> bool)) cases) [ListPair.all, ListPair.exists, ListPair.allEq]
val () = line (pair (ints, list quote) (ListPair.unzip [(1, "a"), (2, "b")]))
