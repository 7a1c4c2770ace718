(* flags: --link tests/sml/c/peer.c *)
(* status: 1 *)
(* stderr: memory fault at address 0x10 inside the C function `descend`, called at  *)
(* stderr: FaultInCall.sml:7:25 *)
val descend = _import "descend" : int -> int;
val () = line (Real.toString ((_import "hypot" : real * real -> real;) (3.0, 4.0)))
fun deep n = print (int (descend n))
val () = deep 100
