external attempt : (int -> int) -> int = "attempt"
external rethrow : (unit -> string) -> string = "rethrow"
external apply : (string -> unit) -> unit = "apply"
