(* status: 1 *)
(* stderr: memory fault at address 0x18 on an access through a C pointer at  *)
(* stderr: FaultOnStore.sml:7 *)
(* stderr: control was last inside the C function `getenv` *)
val getenv = _import "getenv" : string -> real C.ptr;
val missing = getenv "no such variable"
val () = C.update (missing, 3, 1.0)
