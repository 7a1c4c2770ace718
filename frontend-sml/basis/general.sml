fun (f o g) x = f (g x)
fun a before () = a
fun ignore _ = ()
val exnName = _prim "exception_name" : exn -> string

signature OPTION =
sig
  datatype option = datatype option
  exception Option
  val getOpt : 'a option * 'a -> 'a
  val isSome : 'a option -> bool
  val valOf : 'a option -> 'a
  val filter : ('a -> bool) -> 'a -> 'a option
  val join : 'a option option -> 'a option
  val app : ('a -> unit) -> 'a option -> unit
  val map : ('a -> 'b) -> 'a option -> 'b option
  val mapPartial : ('a -> 'b option) -> 'a option -> 'b option
  val compose : ('a -> 'b) * ('c -> 'a option) -> 'c -> 'b option
  val composePartial : ('a -> 'b option) * ('c -> 'a option) -> 'c -> 'b option
end

structure Option : OPTION =
struct
  datatype option = datatype option
  exception Option = Option
  fun getOpt (SOME x, _) = x | getOpt (NONE, default) = default
  fun isSome (SOME _) = true | isSome NONE = false
  fun valOf (SOME x) = x | valOf NONE = raise Option
  fun filter test x = if test x then SOME x else NONE
  fun join (SOME x) = x | join NONE = NONE
  fun app f (SOME x) = f x | app _ NONE = ()
  fun map f (SOME x) = SOME (f x) | map _ NONE = NONE
  fun mapPartial f (SOME x) = f x | mapPartial _ NONE = NONE
  fun compose (f, g) x = map f (g x)
  fun composePartial (f, g) x = mapPartial f (g x)
end

val getOpt = Option.getOpt
val isSome = Option.isSome
val valOf = Option.valOf
