val f = _import "-Wl,--help" : int -> int; (* error: not the name of a C function *)
