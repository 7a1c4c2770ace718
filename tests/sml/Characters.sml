val all = List.tabulate (256, chr)
val () = app (fn test => line (int (length (List.filter test all)) ^ quote (implode (List.take (List.filter test all, 5)))))
  let open Char in [isAlpha, isAlphaNum, isAscii, isCntrl, isDigit, isGraph, isHexDigit, isLower, isPrint, isPunct, isSpace, isUpper] end
val () = (line (concat (map Char.toString all)); line (concat (map Char.toCString all)))
val () = line (quote (implode (map Char.toUpper all)) ^ quote (implode (map Char.toLower all)))
val () = (table Char.toString chr [~1, 65, 256]; table Char.toString Char.succ [#"a", Char.maxChar]; table Char.toString Char.pred [Char.minChar])
val () = table (option Char.toString) Char.fromString ["", "ab", "\\n", "\\065", "\\256", "\\^A", "\\u0041", "\\q", "\\ \\z", "\n"]
val () = table (option Char.toString) Char.fromCString ["\\x41", "\\101", "\\?", "\\0", "\\x"]
