(* status: 1 *)
(* stderr: uncaught exception Custom *)
(* stderr: Uncaught.sml:5:29 *)
exception Custom of int
fun check n = if n > 2 then (raise Custom n) else TextIO.output (TextIO.stdOut, int n)
val () = app check [1, 2, 3] handle Div => ()
val () = line "unreached"
