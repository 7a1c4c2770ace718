val getenv = _import "getenv" : string -> string; (* error: C cannot return `string` *)
