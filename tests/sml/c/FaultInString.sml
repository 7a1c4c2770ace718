(* status: 1 *)
(* stderr: on an access through a C pointer at  *)
(* stderr: FaultInString.sml:4:16 *)
val () = line (C.toString C.null)
