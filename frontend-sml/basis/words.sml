functor Words_ (structure Core : ARITHMETIC_ val wordSize : int) : WORD =
struct
  structure Bits = Bits_ (type t = Core.t)
  val wordSize = wordSize
  val toLarge = _prim "zext" : Core.t -> word
  val toLargeX = _prim "sext" : Core.t -> word
  val fromLarge = _prim "zext" : word -> Core.t
  val toLargeWord = toLarge
  val toLargeWordX = toLargeX
  val fromLargeWord = fromLarge
  fun toInt w = if wordSize = 64 andalso Bits.unsigned w < 0 then raise Overflow else Bits.unsigned w
  val toIntX = Bits.signed
  val fromInt = Bits.wrap
  fun toLargeInt w =
    if Bits.unsigned w >= 0 then Small_ (Bits.unsigned w) else Big_ (false, Magnitude_.fromWord (toLarge w))
  fun toLargeIntX w = Small_ (toIntX w)
  fun fromLargeInt n = fromInt (IntInf_.lowBits n)

  val andb = Bits.andb
  val orb = Bits.orb
  val xorb = Bits.xorb
  fun notb w = xorb (w, fromInt ~1)
  val amount = Word_.Bits.signed
  fun << (w, n) = if below_ (amount n, wordSize) then Bits.shl (w, amount n) else 0w0
  fun >> (w, n) = if below_ (amount n, wordSize) then Bits.ushr (w, amount n) else 0w0
  fun ~>> (w, n) = Bits.sshr (w, if below_ (amount n, wordSize) then amount n else ~1)

  fun fmt radix w = formatBits_ (Scan_.base radix, false, Bits.unsigned w)
  fun toString w = fmt StringCvt.HEX w

  fun scan radix read source =
    let
      val radix = Scan_.base radix
      val prefixes = if radix = 16 then ["0wx", "0x"] else ["0w"]
      fun step (d, w) =
        if Bits.ult (Bits.udiv (notb (fromInt d), fromInt radix), w) then raise Overflow
        else Bits.add (Bits.multiply (w, fromInt radix), fromInt d)
    in
      Scan_.digits radix step 0w0 read (Scan_.prefix prefixes radix read (StringCvt.skipWS read source))
    end
  fun fromString s = StringCvt.scanString (scan StringCvt.HEX) s

  open Core
  type word = t
end

structure Word = Words_ (structure Core = Word_ val wordSize = 64)
structure Word32 = Words_ (structure Core = Word32_ val wordSize = 32)
structure Word16 = Words_ (structure Core = Word16_ val wordSize = 16)
structure Word8 = Words_ (structure Core = Word8_ val wordSize = 8)
structure Word64 = Word and LargeWord = Word and SysWord = Word
