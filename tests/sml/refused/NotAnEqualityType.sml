structure A : sig eqtype t end = struct type t = real end (* error: does not admit equality *)
