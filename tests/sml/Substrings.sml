structure S = Substring
val show = quote o S.string
val s = S.substring ("<<key = value;>>", 2, 12)
val () = line (list (pair (show, show)) [S.splitl Char.isAlpha s, S.splitr Char.isPunct s, S.splitAt (s, 4), S.position "val" s, S.position "no" s])
val () = line (list show [S.triml 3 s, S.trimr 30 s, S.dropl Char.isAlpha s, S.taker (not o Char.isSpace) s, S.slice (s, 6, SOME 2)])
val () = line (list show (S.tokens Char.isSpace s @ S.fields Char.isPunct s) ^ S.concatWith "|" [s, s] ^ option str (S.first s))
val () = table show S.span [(S.slice (s, 0, SOME 1), S.slice (s, 4, SOME 1)), (S.triml 8 s, S.slice (s, 0, SOME 1))]
val () = (table str (fn i => S.sub (s, i)) [0, 12]; line (let val (_, i, n) = S.base (S.triml 1 s) in ints [i, n] end))
val () = line (list bool [S.isPrefix "key" s, S.isSuffix ">" s, S.isSubstring "=" s] ^ order (S.compare (s, S.full "key")))
