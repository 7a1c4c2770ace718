(* status: 1 *)
(* stderr: memory fault at address 0x0 on an access through a C pointer at  *)
(* stderr: FaultOnLoad.sml:9 *)
_struct Node = {value : int, next : Node.t C.ptr}

(* The load becomes an operand of the addition, on a processor that allows it. *)
fun sum (node, 0, total) = total
  | sum (node, n, total) =
      let val total = Word.fromInt (C.get (Node.value node)) + total
      in sum (C.get (Node.next node), n - 1, total) end

val node : Node.t C.ptr = C.new ()
val () = app (fn n => line (Word.toString (sum (node, n, 0w7)))) [1, 2]
