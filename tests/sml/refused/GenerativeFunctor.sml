functor F () = struct datatype t = T end
structure A = F () and B = F ()
val same = A.T = B.T (* error: found:    A.t * B.t *)
