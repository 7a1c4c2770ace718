structure A : sig datatype t = X end = struct datatype t = X | Y end (* error: has different constructors *)
