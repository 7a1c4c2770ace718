(* Typed pointers to C's memory. docs/c-from-ml.md is the manual. *)

(* What compiled calls of C refer to. *)
structure Foreign_ =
struct
  open C_
  val calloc = _import "calloc" : int * int -> int

  fun cAllocate (count, bytes) =
    if count < 0 then raise Size
    else case calloc (Int.max (count, 1), bytes) of 0 => raise Size | address => address
  val cFree = free
  fun cWriteBytes (address, s) = toRaw (s, 0, address, size s)
  fun cReadBytes (address, n) = bytesAt (address, n)
  val cToString = stringAt
  fun fromString s = let val address = cAllocate (size s + 1, 1) in cWriteBytes (address, s); address end

  (* The address of the word in which the program notes the call of C that is under way. *)
  val cCall =
    (_import "jflint_sml_blame" : int -> int) (fromString ((_prim "call_descriptions" : unit -> string) ()))
end

(* The compiler gives each `c_` primitive the position and the type of its use. *)
structure C =
struct
  type 'a ptr = 'a ptr_
  type void = void_
  type float = float_

  val toFloat = _prim "resize" : real -> float
  val fromFloat = _prim "resize" : float -> real

  val null = _prim "c_null" : 'a ptr
  val cast = _prim "identity" : 'a ptr -> 'b ptr
  val address = _prim "identity" : 'a ptr -> word
  val fromAddress = _prim "identity" : word -> 'a ptr
  fun isNull p = address p = 0w0

  val new = _prim "c_new" : unit -> 'a ptr
  val alloc = _prim "c_alloc" : int -> 'a ptr
  val free = _prim "c_free" : 'a ptr -> unit
  val sizeOf = _prim "c_size_of" : 'a ptr -> int
  val add = _prim "c_add" : 'a ptr * int -> 'a ptr
  val diff = _prim "c_diff" : 'a ptr * 'a ptr -> int

  val get = _prim "c_get" : 'a ptr -> 'a
  val set = _prim "c_set" : 'a ptr * 'a -> unit
  val sub = _prim "c_sub" : 'a ptr * int -> 'a
  val update = _prim "c_update" : 'a ptr * int * 'a -> unit

  fun fromString s = (_prim "identity" : int -> char ptr) (Foreign_.fromString s)
  val toString = _prim "c_to_string" : char ptr -> string
  val readString = _prim "c_read" : char ptr * int -> string
  val writeString = _prim "c_write" : char ptr * string -> unit
  val readBytes = _prim "c_read" : Word8.word ptr * int -> Word8Vector.vector
  val writeBytes = _prim "c_write" : Word8.word ptr * Word8Vector.vector -> unit

  fun errno () : OS.syserror = C_.fromC (C_.errno ())
end
