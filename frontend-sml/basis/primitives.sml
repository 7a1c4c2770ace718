(* The top-level types, exceptions and fixities, and arithmetic on machine numbers. *)

infix 7 * / div mod
infix 6 + - ^
infixr 5 :: @
infix 4 = <> > >= < <=
infix 3 := o
infix 0 before

type unit = {}
datatype 'a option = NONE | SOME of 'a
datatype order = LESS | EQUAL | GREATER

exception Bind and Chr and Div and Domain and Empty and Match and Option and Overflow and Size
and Span and Subscript and Fail of string

val op = = _prim "equal" : ''a * ''a -> bool
val not = _prim "not" : bool -> bool
val ! = _prim "deref" : 'a ref -> 'a
val op := = _prim "assign" : 'a ref * 'a -> unit
fun a <> b = not (a = b)

functor Ordered_ (type t val < : t * t -> bool val <= : t * t -> bool) =
struct
  val op < = op <
  val op <= = op <=
  fun a > b = b < a
  fun a >= b = b <= a
  fun compare (a, b) = if a < b then LESS else if b < a then GREATER else EQUAL
  fun min (a, b) = if a < b then a else b
  fun max (a, b) = if a < b then b else a
end

(* Operations that wrap around and check nothing, on the bits of any machine integer. *)
functor Bits_ (type t) =
struct
  val add = _prim "add" : t * t -> t
  val subtract = _prim "sub" : t * t -> t
  val multiply = _prim "mul" : t * t -> t
  val sdiv = _prim "sdiv" : t * t -> t
  val srem = _prim "srem" : t * t -> t
  val udiv = _prim "udiv" : t * t -> t
  val urem = _prim "urem" : t * t -> t
  val andb = _prim "and" : t * t -> t
  val orb = _prim "or" : t * t -> t
  val xorb = _prim "xor" : t * t -> t
  val shl = _prim "shl" : t * int -> t
  val sshr = _prim "sshr" : t * int -> t
  val ushr = _prim "ushr" : t * int -> t
  val clz = _prim "clz" : t -> t
  val bswap = _prim "bswap" : t -> t
  val slt = _prim "slt" : t * t -> bool
  val sle = _prim "sle" : t * t -> bool
  val ult = _prim "ult" : t * t -> bool
  val ule = _prim "ule" : t * t -> bool
  val addOverflows = _prim "add_overflows" : t * t -> bool
  val subOverflows = _prim "sub_overflows" : t * t -> bool
  val mulOverflows = _prim "mul_overflows" : t * t -> bool
  val signed = _prim "sext" : t -> int
  val unsigned = _prim "zext" : t -> int
  val wrap = _prim "sext" : int -> t
end

functor Signed_ (type t) =
struct
  type t = t
  type int = t
  structure Bits = Bits_ (type t = t)
  structure Order = Ordered_ (type t = t val op < = Bits.slt val op <= = Bits.sle)
  open Order
  local open Bits in
    fun a + b = if addOverflows (a, b) then raise Overflow else add (a, b)
    fun a - b = if subOverflows (a, b) then raise Overflow else subtract (a, b)
    fun a * b = if mulOverflows (a, b) then raise Overflow else multiply (a, b)
    fun ~ a = 0 - a
    fun abs a = if a < 0 then ~ a else a

    fun quotOther (a, b) = if b = 0 then raise Div else if b = ~1 then ~ a else sdiv (a, b)
    fun quot (a, b) = if slt (0, b) then sdiv (a, b) else quotOther (a, b)
    fun rem (a, b) = if b = 0 then raise Div else srem (a, b)

    (* For a positive divisor, complementing a negative dividend and then its quotient rounds down. *)
    fun complemented (a, b, sign) = xorb (udiv (xorb (a, sign), b), sign)
    fun divided (a, b) = complemented (a, b, sshr (a, ~1))
    fun left (a, b) = subtract (a, multiply (divided (a, b), b))
    (* A shift takes its count modulo the width. *)
    fun shifted (a, b) = sshr (a, signed (xorb (clz b, ~1)))
    fun masked (a, b) = andb (a, subtract (b, 1))
    val isKnownPowerOfTwo = _prim "is_power_of_two" : t -> bool
    fun floored (a, b) = (if isKnownPowerOfTwo b then shifted else divided) (a, b)
    fun flooredRest (a, b) = (if isKnownPowerOfTwo b then masked else left) (a, b)
    fun divOther (a, b) = let val q = quotOther (a, b) in if srem (a, b) > 0 then q - 1 else q end
    fun modOther (a, b) = let val r = rem (a, b) in if r > 0 then r + b else r end
    fun a div b = if slt (0, b) then floored (a, b) else divOther (a, b)
    fun a mod b = if slt (0, b) then flooredRest (a, b) else modOther (a, b)
  end
end

functor Unsigned_ (type t) =
struct
  type t = t
  type word = t
  structure Bits = Bits_ (type t = t)
  structure Order = Ordered_ (type t = t val op < = Bits.ult val op <= = Bits.ule)
  open Order
  val op + = Bits.add
  val op - = Bits.subtract
  val op * = Bits.multiply
  fun ~ a = 0w0 - a
  fun a div b = if b = 0w0 then raise Div else Bits.udiv (a, b)
  fun a mod b = if b = 0w0 then raise Div else Bits.urem (a, b)
end

structure Int_ = Signed_ (type t = int)
structure Int32_ = Signed_ (type t = int32_)
structure Int16_ = Signed_ (type t = int16_)
structure Int8_ = Signed_ (type t = int8_)
structure Word_ = Unsigned_ (type t = word)
structure Word32_ = Unsigned_ (type t = word32_)
structure Word16_ = Unsigned_ (type t = word16_)
structure Word8_ = Unsigned_ (type t = word8_)

structure Char_ =
  Ordered_ (type t = char
            val op < = _prim "ult" : char * char -> bool
            val op <= = _prim "ule" : char * char -> bool)

structure Real_ =
struct
  val op + = _prim "fadd" : real * real -> real
  val op - = _prim "fsub" : real * real -> real
  val op * = _prim "fmul" : real * real -> real
  val op / = _prim "fdiv" : real * real -> real
  val ~ = _prim "fneg" : real -> real
  val abs = _prim "fabs" : real -> real
  val op < = _prim "flt" : real * real -> bool
  val op <= = _prim "fle" : real * real -> bool
  fun a > b = b < a
  fun a >= b = b <= a
end

(* Enough overloading for the Basis itself. overloads.sml has the whole of it. *)
_overload + : 'a * 'a -> 'a as Int_.+ and Word_.+ and Real_.+
_overload - : 'a * 'a -> 'a as Int_.- and Word_.- and Real_.-
_overload * : 'a * 'a -> 'a as Int_.* and Word_.* and Real_.*
_overload div : 'a * 'a -> 'a as Int_.div and Word_.div
_overload mod : 'a * 'a -> 'a as Int_.mod and Word_.mod
_overload ~ : 'a -> 'a as Int_.~ and Word_.~ and Real_.~
_overload < : 'a * 'a -> bool as Int_.< and Word_.< and Real_.< and Char_.<
_overload <= : 'a * 'a -> bool as Int_.<= and Word_.<= and Real_.<= and Char_.<=
_overload > : 'a * 'a -> bool as Int_.> and Word_.> and Real_.> and Char_.>
_overload >= : 'a * 'a -> bool as Int_.>= and Word_.>= and Real_.>= and Char_.>=
val op / = Real_./

val ord = _prim "zext" : char -> int
val chr_ = _prim "zext" : int -> char

(* Steps for indices, which cannot overflow. *)
fun next_ i = Int_.Bits.add (i, 1)
fun previous_ i = Int_.Bits.subtract (i, 1)

(* Whether 0 <= i < limit, and whether 0 <= i <= limit, for a limit that is not negative. *)
val below_ = Int_.Bits.ult
val within_ = Int_.Bits.ule
