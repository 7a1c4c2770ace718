fun classify (0, _, _) = "zero"
  | classify (_, "", _) = "empty"
  | classify (1, "a", [_]) = "one"
  | classify (n, "b", all as #"x" :: _) = int n ^ implode all
  | classify (~1, _, [#"y", c]) = str c
  | classify _ = "other"
val () = table quote classify [(0, "", []), (1, "", []), (1, "a", [#"q"]), (1, "b", explode "xy"), (~1, "b", explode "yz"), (1, "a", [])]
val () = table int (fn (0wxFF : Word8.word) => 1 | 0w0 => 2 | _ => 3) [0w255, 0w0, 0w7]
val () = table int (fn #"\255" => 1 | #"a" => 2 | _ => 3) [chr 255, #"a", #"b"]
val () = table int (fn (0 : IntInf.int) => 0 | 100000000000000000000 => 1 | ~5 => 2 | _ => 3) [0, IntInf.pow (10, 20), ~5, 6]
val () = table int (fn ref (SOME (ref n)) => n | ref NONE => 0) [ref (SOME (ref 4)), ref NONE]
val () = table bool (fn (true, false) => true | (false, true) => true | _ => false) [(true, true), (true, false), (false, true)]
