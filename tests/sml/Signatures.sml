signature STACK = sig
  type 'a t
  eqtype key
  exception Bottom
  val empty : 'a t
  val push : 'a * 'a t -> 'a t
  val top : 'a t -> 'a
  val key : key
end
structure Impl = struct
  type 'a t = 'a list type key = string exception Bottom = Empty
  val empty = [] val push = op :: val top = hd val key = "k" val extra = 1
end
structure Open : STACK = Impl and Sealed :> STACK = Impl
val () = line (int (Open.top (2 :: Open.empty)) ^ Sealed.top (Sealed.push ("s", Sealed.empty)) ^ bool (Sealed.key = Sealed.key))
val () = line (Sealed.top Sealed.empty handle Open.Bottom => "bottom")
structure Narrow : sig val id : int -> int type t val C : int -> t val E : exn val get : t -> int end =
  struct fun id x = x datatype t = C of int exception E fun get (C n) = n end
val () = line (int (Narrow.id (Narrow.get (Narrow.C 5))) ^ exnName Narrow.E)
