(* status: 42 *)
val () = (line "leaving"; Posix.Process.exit 0w42)
