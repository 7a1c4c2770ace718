(* Integers of any size. One that fits 64 bits is always Small_, so that equality is structural;
   any other is Big_ (negative, magnitude). The compiler builds constants in the same way. *)
structure IntInf_ =
struct
  structure M = Magnitude_
  structure B = Int_.Bits

  fun isNegative (Small_ n) = n < 0 | isNegative (Big_ (negative, _)) = negative
  fun magnitude (Small_ n) = M.fromWord (Word_.Bits.wrap (if n < 0 then B.subtract (0, n) else n))
    | magnitude (Big_ (_, m)) = m

  (* The lowest 64 bits, in two's complement. *)
  fun lowBits (Small_ n) = n
    | lowBits (Big_ (negative, m)) = Word_.Bits.signed (if negative then ~ (M.lowWord m) else M.lowWord m)

  fun make (negative, m) =
    if M.count m <= 2 andalso M.lowWord m <= (if negative then 0wx8000000000000000 else 0wx7fffffffffffffff)
    then Small_ (lowBits (Big_ (negative, m)))
    else Big_ (negative, m)

  fun sum (negative, a, otherNegative, b) =
    if negative = otherNegative then make (negative, M.add (a, b))
    else if M.compare (a, b) = LESS then make (otherNegative, M.subtract (b, a))
    else make (negative, M.subtract (a, b))
  fun addBig (a, b) = sum (isNegative a, magnitude a, isNegative b, magnitude b)
  fun subtractBig (a, b) = sum (isNegative a, magnitude a, not (isNegative b), magnitude b)
  fun multiplyBig (a, b) = make (isNegative a <> isNegative b, M.multiply (magnitude a, magnitude b))

  fun arithmetic (overflows, small, big) (a as Small_ x, b as Small_ y) =
        if overflows (x, y) then big (a, b) else Small_ (small (x, y))
    | arithmetic (_, _, big) (a, b) = big (a, b)
  fun add (a, b) = arithmetic (B.addOverflows, B.add, addBig) (a, b)
  fun subtract (a, b) = arithmetic (B.subOverflows, B.subtract, subtractBig) (a, b)
  fun multiply (a, b) = arithmetic (B.mulOverflows, B.multiply, multiplyBig) (a, b)
  fun negate a = subtract (0, a)
  fun abs a = if isNegative a then negate a else a

  fun quotRem (a, b) =
    let val (q, r) = M.divide (magnitude a, magnitude b)
    in (make (isNegative a <> isNegative b, q), make (isNegative a, r)) end
  fun divMod (a, b) =
    let val (q, r) = quotRem (a, b)
    in if r <> 0 andalso isNegative r <> isNegative b then (subtract (q, 1), add (r, b)) else (q, r) end
  fun isMinusOne (_, y) = y = ~1
  fun quot (a, b) = arithmetic (isMinusOne, Int_.quot, #1 o quotRem) (a, b)
  fun rem (a, b) = arithmetic (isMinusOne, Int_.rem, #2 o quotRem) (a, b)
  fun floorDiv (a, b) = arithmetic (isMinusOne, Int_.div, #1 o divMod) (a, b)
  fun floorMod (a, b) = arithmetic (isMinusOne, Int_.mod, #2 o divMod) (a, b)

  fun compareBig (a, b) =
    case (isNegative a, isNegative b) of
      (true, false) => LESS
    | (false, true) => GREATER
    | (false, false) => M.compare (magnitude a, magnitude b)
    | (true, true) => M.compare (magnitude b, magnitude a)
  fun less (Small_ x, Small_ y) = x < y | less (a, b) = compareBig (a, b) = LESS
  fun sign a = if isNegative a then ~1 else if a = 0 then 0 else 1
  fun sameSign (a, b) = sign a = sign b

  fun pow (a, n) =
    if n < 0 then (if a = 0 then raise Div else if abs a = 1 then pow (a, n mod 2) else 0)
    else if n = 0 then 1
    else
      let
        val root = pow (a, n div 2)
        val square = multiply (root, root)
      in
        if n mod 2 = 0 then square else multiply (square, a)
      end
  fun log2 a = if sign a <= 0 then raise Domain else M.bitLength (magnitude a) - 1

  fun notb a = subtract (~1, a)

  (* The limbs of a negative number are those of its complement, inverted. *)
  fun bitwise operation (Small_ x, Small_ y) = Small_ (operation (x, y))
    | bitwise operation (a, b) =
        let
          fun view x = if isNegative x then (~1, magnitude (notb x)) else (0, magnitude x)
          val ((maskA, limbsA), (maskB, limbsB)) = (view a, view b)
          val mask = operation (maskA, maskB)
          fun bits (mask, limbs, i) = B.xorb (mask, Word_.Bits.signed (M.limb (limbs, i)))
          fun limb i = Word32_.Bits.wrap (B.xorb (mask, operation (bits (maskA, limbsA, i), bits (maskB, limbsB, i))))
          val result = make (false, M.trim (Vector_.tabulate (Int_.max (M.count limbsA, M.count limbsB), limb)))
        in
          if mask = 0 then result else notb result
        end
  fun andb (a, b) = bitwise B.andb (a, b)
  fun orb (a, b) = bitwise B.orb (a, b)
  fun xorb (a, b) = bitwise B.xorb (a, b)

  fun distance w = Word_.Bits.signed (Word_.min (w, 0wx10000000000))
  fun << (a, w) = if a = 0 then a else make (isNegative a, M.shiftLeft (magnitude a, distance w))
  fun ~>> (Small_ n, w) = Small_ (B.sshr (n, Int_.min (distance w, 63)))
    | ~>> (a, w) =
        if isNegative a then notb (~>> (notb a, w)) else make (false, M.shiftRight (magnitude a, distance w))

  (* The most digits that fit a limb, and the radix to that power. *)
  fun chunk 2 = (31, 0x80000000) | chunk 8 = (10, 0x40000000) | chunk 10 = (9, 1000000000) | chunk _ = (7, 0x10000000)

  fun fmt radix (Small_ n) = Int.fmt radix n
    | fmt radix (Big_ (negative, m)) =
        let
          val (width, power) = chunk (Scan_.base radix)
          fun loop (m, done) =
            let
              val (quotient, rest) = M.divideByLimb (m, Word_.Bits.wrap power)
              val digits = Int.fmt radix (Word_.Bits.signed rest)
            in
              if M.count quotient = 0 then digits :: done
              else loop (quotient, StringCvt.padLeft #"0" width digits :: done)
            end
        in
          concat ((if negative then "~" else "") :: loop (m, []))
        end
  fun toString n = fmt StringCvt.DEC n

  fun scan radix read source =
    let
      val radix = Scan_.base radix
      val (negative, rest) = Scan_.integerStart radix read source
      fun flush (n, low, scale) = add (multiply (n, Small_ scale), Small_ low)
      fun step (d, state as (n, low, scale)) =
        if scale < #2 (chunk radix) then (n, low * radix + d, scale * radix) else (flush state, d, radix)
    in
      case Scan_.digits radix step (0, 0, 1) read rest of
        SOME (state, rest) => SOME (if negative then negate (flush state) else flush state, rest)
      | NONE => NONE
    end
  fun fromString s = StringCvt.scanString (scan StringCvt.DEC) s

  val (precision, minInt, maxInt) = (NONE, NONE, NONE)
  fun toLarge n = n
  fun fromLarge n = n
  fun toInt n = Int.fromLarge n
  fun fromInt n = Small_ n

  type int = intinf_
  structure Order = Ordered_ (type t = int val op < = less fun a <= b = not (less (b, a)))
  open Order
  val op + = add
  val op - = subtract
  val op * = multiply
  val op div = floorDiv
  val op mod = floorMod
  val ~ = negate
end

structure IntInf : INT_INF = IntInf_
structure LargeInt : INTEGER = IntInf
