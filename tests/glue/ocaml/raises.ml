external read : int -> string = "read_some"
external parse : string -> int = "parse"
