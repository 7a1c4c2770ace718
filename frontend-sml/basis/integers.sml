(* The integers of fixed width. *)

(* The digits of the 64 bits of n, taken without a sign, after a tilde if `negative`.
   `divide` divides by the radix. As a function, it gets a copy of this for a constant one. *)
fun formatBy_ (divide, radix, negative, n) =
  let
    open Int_.Bits
    fun width (n, count) = if below_ (n, radix) then count else width (divide n, next_ count)
    val first = if negative then 1 else 0
    val text = blankString_ (width (n, next_ first))
    fun fill (i, n) =
      if i < first then ()
      else
        let val rest = divide n
        in Vector_.set (text, i, Scan_.digitChar (subtract (n, multiply (rest, radix)))); fill (previous_ i, rest) end
  in
    Vector_.set (text, 0, #"~"); fill (previous_ (size text), n); text
  end

fun formatBits_ (10, negative, n) = formatBy_ (fn n => Int_.Bits.udiv (n, 10), 10, negative, n)
  | formatBits_ (radix, negative, n) = formatBy_ (fn n => Int_.Bits.udiv (n, radix), radix, negative, n)

signature ARITHMETIC_ =
sig
  eqtype t
  val + : t * t -> t
  val - : t * t -> t
  val * : t * t -> t
  val div : t * t -> t
  val mod : t * t -> t
  val ~ : t -> t
  val < : t * t -> bool
  val <= : t * t -> bool
  val > : t * t -> bool
  val >= : t * t -> bool
  val compare : t * t -> order
  val min : t * t -> t
  val max : t * t -> t
end

functor Integer_ (structure Core :
                    sig
                      include ARITHMETIC_
                      val abs : t -> t
                      val quot : t * t -> t
                      val rem : t * t -> t
                    end
                  val bits : int
                  val least : Core.t
                  val greatest : Core.t) : INTEGER =
struct
  structure Bits = Bits_ (type t = Core.t)
  val precision = SOME bits
  val minInt = SOME least
  val maxInt = SOME greatest
  val toInt = Bits.signed
  fun fromInt n = if bits = 64 orelse toInt (Bits.wrap n) = n then Bits.wrap n else raise Overflow
  fun toLarge n = Small_ (toInt n)
  fun fromLarge (Small_ n) = fromInt n | fromLarge (Big_ _) = raise Overflow
  fun sign n = if toInt n < 0 then ~1 else if toInt n > 0 then 1 else 0
  fun sameSign (a, b) = sign a = sign b

  fun fmt radix n =
    let val n = toInt n
    in formatBits_ (Scan_.base radix, n < 0, if n < 0 then Int_.Bits.subtract (0, n) else n) end
  fun toString n = fmt StringCvt.DEC n

  (* The digits count downwards, where the range is the larger. *)
  fun scan radix read source =
    let
      val radix = Scan_.base radix
      val (negative, rest) = Scan_.integerStart radix read source
    in
      case Scan_.digits radix (fn (d, n) => n * radix - d) 0 read rest of
        SOME (n, rest) => SOME (fromInt (if negative then n else ~ n), rest)
      | NONE => NONE
    end
  fun fromString s = StringCvt.scanString (scan StringCvt.DEC) s

  open Core
  type int = t
end

structure Int =
  Integer_ (structure Core = Int_ val bits = 64
            val least = ~0x8000000000000000 val greatest = 0x7fffffffffffffff)
structure Int32 =
  Integer_ (structure Core = Int32_ val bits = 32 val least = ~0x80000000 val greatest = 0x7fffffff)
structure Int16 = Integer_ (structure Core = Int16_ val bits = 16 val least = ~0x8000 val greatest = 0x7fff)
structure Int8 = Integer_ (structure Core = Int8_ val bits = 8 val least = ~0x80 val greatest = 0x7f)
structure Int64 = Int and FixedInt = Int and Position = Int
