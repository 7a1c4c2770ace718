type t = { len : int }
type shape = Empty | Dot | Circle of float | Box of int * int | Named of string
type vector = { dx : float; dy : float }
type wrapped = Wrapped of string [@@unboxed]
module Inner = struct
  type t = { name : string; age : int; rest : t option }
  external age : t -> int = "age"
end
external len : t -> int = "len"
external area : shape -> int = "area"
external norm : vector -> float array -> vector = "norm"
external make : int -> shape = "make"
external person : wrapped -> Inner.t = "person"
external kind : [ `Left | `Move of int ] -> [ `Left | `Right ] = "kind"
external triple : unit -> int * int * int = "triple"
external second : int * string -> int = "second"
external labels : int -> string array = "labels"
