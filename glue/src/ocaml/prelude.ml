(* The standard types that externals mention. Those with no definition here are primitive. *)
type int and char and float and string and bytes and int32 and int64 and nativeint
type 'a array and floatarray and exn and in_channel and out_channel and bigarray
type unit = ()
type bool = false | true
type 'a option = None | Some of 'a
type 'a list = [] | (::) of 'a * 'a list
type 'a ref = { mutable contents : 'a }
type ('a, 'b) result = Ok of 'a | Error of 'b

module Int = struct type t = int end
module Char = struct type t = char end
module Bool = struct type t = bool end
module Float = struct type t = float module Array = struct type t = floatarray end end
module String = struct type t = string end
module Bytes = struct type t = bytes end
module Int32 = struct type t = int32 end
module Int64 = struct type t = int64 end
module Nativeint = struct type t = nativeint end
module Option = struct type 'a t = 'a option end
module List = struct type 'a t = 'a list end
module Array = struct type 'a t = 'a array end
module Result = struct type ('a, 'b) t = ('a, 'b) result end
module Either = struct type ('a, 'b) t = Left of 'a | Right of 'b end
module Complex = struct type t = { re : float; im : float } end
module Unix = struct type file_descr = int end
module Bigarray = struct
  module Genarray = struct type ('a, 'b, 'c) t = bigarray end
  module Array1 = Genarray
  module Array2 = Genarray
  module Array3 = Genarray
end
