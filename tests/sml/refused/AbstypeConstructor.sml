abstype t = T with val t = T end
val u = T (* error: unbound variable or constructor `T` *)
