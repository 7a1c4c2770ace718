(* args: one --two *)
(* status: 1 *)
(* Under Poly/ML the arguments would be the interpreter's own. *)
val () = line (list quote (CommandLine.arguments ()) ^ option quote (OS.Process.getEnv "LC_ALL") ^ option quote (OS.Process.getEnv "UNSET_"))
val () = line (list (bool o OS.Process.isSuccess o OS.Process.system) ["echo child", "exit 3"])
val () = app (fn s => OS.Process.atExit (fn () => TextIO.output (TextIO.stdOut, s))) ["registered first\n", "registered last\n"]
val () = OS.Process.exit OS.Process.failure
