type window
type handle
type point = { x : int; y : int }
external clear : unit -> unit = "clear"
external draw : point -> unit = "draw"
external name : unit -> string = "name"
external open_window : unit -> window = "open_window"
external width : window -> int = "width"
external naked : unit -> handle = "naked"
external use : handle -> unit = "use"
external pixels : (int, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int64 = "pixels"
