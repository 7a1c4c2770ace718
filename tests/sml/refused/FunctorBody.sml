functor Unused (type t val x : t) = struct
  val y : int = x (* error: does not have the type of its pattern *)
end
