(* stdin: 3 4 *)
(* stdin: 5 *)
fun total sum = case TextIO.inputLine TextIO.stdIn of
    NONE => sum
  | SOME text => total (foldl op + sum (List.mapPartial Int.fromString (String.tokens Char.isSpace text)))
val () = line (int (total 0))
