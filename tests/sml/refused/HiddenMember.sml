structure A : sig end = struct val x = 1 end
val y = A.x (* error: unbound variable or constructor `A.x` *)
