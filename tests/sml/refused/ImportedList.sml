val sum = _import "sum" : int list -> int; (* error: C cannot take `int list` *)
