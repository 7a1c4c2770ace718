external set : (unit -> unit) -> int -> unit = "set"
external add : int -> string -> unit = "add"
external start : unit -> unit = "start"
