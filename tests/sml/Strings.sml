val s = "the quick  fox"
val () = (table str (fn i => String.sub (s, i)) [~1, 0, 14]; table quote (fn (i, n) => substring (s, i, n)) [(4, 5), (14, 0), (10, 5), (~1, 1)])
val () = table quote (fn (i, n) => String.extract (s, i, n)) [(11, NONE), (15, NONE), (0, SOME 3)]
val () = app (fn split => table (list quote) (split Char.isSpace) [s, "", " a "]) [String.tokens, String.fields]
val () = line (String.translate (fn #" " => "" | c => str c ^ str c) s ^ String.map Char.toUpper s ^ String.concatWith "," [] ^ implode (rev (explode s)))
val () = app (fn test => table bool (fn part => test part s) ["", "the", "fox", "ick", s ^ "!"]) [String.isPrefix, String.isSuffix, String.isSubstring]
val () = table order String.compare [("", ""), ("a", "ab"), ("b", "ab"), ("\200", "a")]
val () = table (option quote) String.fromString ["", "a\\tb", "a\\qb", "\\q", "a\\  \\b"]
val () = app (fn s => line (String.toString s ^ " " ^ String.toCString s)) ["", "plain", "\\a'b\200", "\t\"it\" ends?!"]
val () = line (StringCvt.padLeft #"." 5 "ab" ^ StringCvt.padRight #"." 1 "ab" ^ String.toCString "a\"?\n\001")
