(* stress: 101 *)
val kept = List.tabulate (1000, int)
val () = TextIO.output (TextIO.stdOut, "unflushed\n")
val () = (Java.load "Tally"; Java.load "Tally"; line "loaded")
val tally = "Tally"
fun run args = Java.run tally args handle Java.Exception {class, message} => line (class ^ " " ^ option quote message)
val () = app run [["\195\169", "b"], ["c", "fail"], ["null"], []]
val () = line (int (size (concat kept)))
