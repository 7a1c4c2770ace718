val cast = _prim "identity" : int -> string (* error: the extension `_prim` is not supported *)
