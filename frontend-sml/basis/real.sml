structure Real_ =
struct
  type real = real
  val (radix, precision) = (2, 53)
  val (maxFinite, minPos, minNormalPos) = (1.7976931348623157E308, 4.9406564584124654E~324, 2.2250738585072014E~308)
  val toBits = _prim "bitcast" : real -> int
  val fromBits = _prim "bitcast" : int -> real
  val posInf = fromBits 0x7ff0000000000000
  val negInf = ~ posInf
  val nan = fromBits 0x7ff8000000000000

  val == = _prim "feq" : real * real -> bool
  val != = _prim "fne" : real * real -> bool
  val abs = Real_.abs
  val copySign = _prim "copysign" : real * real -> real
  val *+ = _prim "fma" : real * real * real -> real
  fun *- (a, b, c) = *+ (a, b, ~ c)
  val rem = _import "fmod" : real * real -> real
  val realFloor = _prim "floor" : real -> real
  val realCeil = _prim "ceil" : real -> real
  val realTrunc = _prim "trunc" : real -> real
  val realRound = _prim "nearest" : real -> real
  val fromInt = _prim "signed_to_float" : int -> real
  val saturated = _prim "float_to_signed" : real -> int
  val ldexp = _import "ldexp" : real * int32_ -> real
  val frexp = _import "frexp" : real * int -> real
  val nextafter = _import "nextafter" : real * real -> real

  fun isNan x = != (x, x)
  fun isFinite x = abs x <= maxFinite
  fun isNormal x = isFinite x andalso abs x >= minNormalPos
  fun signBit x = toBits x < 0
  fun sameSign (a, b) = signBit a = signBit b
  fun sign x = if x > 0.0 then 1 else if x < 0.0 then ~1 else if isNan x then raise Domain else 0
  fun unordered (a, b) = isNan a orelse isNan b
  fun ?= (a, b) = not (a < b orelse b < (a : real))
  fun min (a, b) = if a < b orelse isNan b then a else b
  fun max (a, b) = if a > b orelse isNan b then a else b
  fun compare (a, b) =
    if a < b then LESS else if a > b then GREATER else if == (a, b) then EQUAL else raise IEEEReal.Unordered
  fun checkFloat x = if isFinite x then x else if isNan x then raise Div else raise Overflow
  fun nextAfter (x, towards) = if isFinite x orelse isNan towards then nextafter (x, towards) else x

  fun toManExp x =
    let val man = frexp (x, C_.scratch) in {man = man, exp = C_.fromC (C_.loadInt32 C_.scratch)} end
  fun fromManExp {man, exp} = ldexp (man, C_.toC (Int.max (~10000, Int.min (exp, 10000))))
  fun split x =
    let val whole = realTrunc x
    in {whole = whole, frac = copySign (if abs x > maxFinite then 0.0 else x - whole, x)} end
  fun realMod x = #frac (split x)

  fun unrepresentable x = if isNan x then Domain else Overflow
  fun whole x =
    if x >= ~9223372036854775808.0 andalso x < 9223372036854775808.0 then saturated x else raise unrepresentable x
  fun floor x = whole (realFloor x)
  fun ceil x = whole (realCeil x)
  fun trunc x = whole x
  fun round x = whole (realRound x)

  fun fromLargeInt (Small_ n) = fromInt n
    | fromLargeInt (Big_ (negative, m)) =
        let
          (* The top 62 bits, the last of them set if any below is, round as the whole does. *)
          val exp = Magnitude_.bitLength m - 62
          val top = Magnitude_.shiftRight (m, exp)
          val sticky = if Magnitude_.shiftLeft (top, exp) = m then 0w0 else 0w1
          val bits = Word.toIntX (Word.orb (Magnitude_.lowWord top, sticky))
        in
          fromManExp {man = fromInt (if negative then ~ bits else bits), exp = exp}
        end
  fun toLarge x = x
  fun fromLarge _ x = x

  local open IEEEReal in
    fun class x =
      if isNan x then NAN
      else if not (isFinite x) then INF
      else if isNormal x then NORMAL
      else if == (x, 0.0) then ZERO
      else SUBNORMAL
    fun compareReal (a, b) =
      if a < b then LESS else if a > b then GREATER else if == (a, b) then EQUAL else UNORDERED

    fun rounded (TO_NEAREST, x) = realRound x
      | rounded (TO_NEGINF, x) = realFloor x
      | rounded (TO_POSINF, x) = realCeil x
      | rounded (TO_ZERO, x) = realTrunc x
    fun toInt mode x = whole (rounded (mode, x))
    fun toLargeInt mode x =
      if not (isFinite x) then raise unrepresentable x
      else if abs x < 1E18 then Small_ (toInt mode x)
      else
        let val {man, exp} = toManExp x
        in IntInf.<< (Small_ (whole (ldexp (man, 53))), Word.fromInt (exp - 53)) end
  end

  (* The C library converts between binary and decimal, with correct rounding. *)
  val strfromd = _import "strfromd" : int * int * int * real -> int32_
  val strtod = _import "strtod" : int * int -> real
  fun parse text = C_.withString text (fn address => strtod (address, 0))
  fun printed (places, style, x) =
    let
      val room = (Range_.checkSize places; places + 320)
      val buffer = C_.malloc room
      val format = concat ["%.", Int.toString places, style]
      val n = C_.fromC (C_.withString format (fn format => strfromd (buffer, room, format, abs x)))
    in
      C_.bytesAt (buffer, n) before C_.free buffer
    end

  val powersOfTen = Vector_.fromList [1E0, 1E1, 1E2, 1E3, 1E4, 1E5, 1E6, 1E7, 1E8, 1E9, 1E10, 1E11,
                                      1E12, 1E13, 1E14, 1E15, 1E16, 1E17, 1E18, 1E19, 1E20, 1E21, 1E22]
  fun tenTo n = Vector_.sub (powersOfTen, n)
  val log10 = _import "log10" : real -> real

  (* The integer nearest to x * 10^places, if that product is from `least` to 10^15. Those powers are exact,
     and rounding the product can bring it to a half but never across one. *)
  fun scaled (x, places, least) =
    if places < ~22 orelse places > 22 orelse IEEEReal.getRoundingMode () <> IEEEReal.TO_NEAREST then NONE
    else
      let val y = if places < 0 then x / tenTo (~ places) else x * tenTo places
      in if y >= least andalso y < 1E15 andalso abs (y - realRound y) < 0.5 then SOME (round y) else NONE end

  fun significantByC (count, x) =
    let
      val text = printed (count - 1, "e", x)
      val mark = if count = 1 then 1 else count + 1
      val exp = Range_.foldl (size text - mark - 2)
                  (fn (i, n) => 10 * n + Scan_.digitValue (String.sub (text, mark + 2 + i))) 0
    in
      (CharVector.tabulate (count, fn i => String.sub (text, if i = 0 then 0 else i + 1)),
       if String.sub (text, mark + 1) = #"-" then ~ exp else exp)
    end
  (* The first `count` digits of x, and the power of ten of the first. *)
  fun significant (count, x) =
    let val exp = saturated (realFloor (log10 (abs x)))
    in
      case if count <= 15 andalso isNormal x then scaled (abs x, count - 1 - exp, tenTo (count - 1)) else NONE of
        SOME n => if fromInt n < tenTo count then (Int.toString n, exp) else significantByC (count, x)
      | NONE => significantByC (count, x)
    end
  fun withoutZeros digits = Substring.string (Substring.dropr (fn c => c = #"0") (Substring.full digits))

  fun toDecimal x =
    let
      fun shortest count =
        if count = 17 orelse == (parse (printed (count - 1, "e", x)), abs x) then significant (count, x)
        else shortest (count + 1)
      val (digits, exp) = if isFinite x andalso != (x, 0.0) then shortest 1 else ("", ~1)
    in
      {class = class x, sign = signBit x, digits = map Scan_.digitValue (explode (withoutZeros digits)), exp = exp + 1}
    end

  fun fromDecimal ({class, sign, digits, exp} : IEEEReal.decimal_approx) =
    if not (List.all (fn d => below_ (d, 10)) digits) then NONE
    else
      let
        val signed = fn x => if sign then ~ x else x
        fun text () =
          concat [if sign then "-0." else "0.", implode (map Scan_.digitChar digits),
                  "e", String.map (fn #"~" => #"-" | c => c) (Int.toString exp)]
      in
        SOME (case class of
                IEEEReal.NAN => signed nan
              | IEEEReal.INF => signed posInf
              | IEEEReal.ZERO => signed 0.0
              | _ => parse (text ()))
      end
  fun scan read source =
    Option.map (fn (decimal, rest) => (valOf (fromDecimal decimal), rest)) (IEEEReal.scan read source)
  fun fromString s = StringCvt.scanString scan s

  fun point (digits, at) = concat [substring (digits, 0, at), ".", String.extract (digits, at, NONE)]
  fun scientific (digits, exp) = concat [if size digits = 1 then digits else point (digits, 1), "E", Int.toString exp]
  fun fixed places x =
    case scaled (x, places, 0.0) of
      SOME n =>
        let val digits = StringCvt.padLeft #"0" (places + 1) (Int.toString n)
        in if places = 0 then digits else point (digits, size digits - places) end
    | NONE => printed (places, "f", x)
  fun general count x =
    let
      val (digits, exp) = significant (count, x)
      val digits = withoutZeros digits
    in
      if exp >= count orelse exp < ~6 then scientific (digits, exp)
      else if exp < 0 then "0." ^ StringCvt.padLeft #"0" (size digits - exp - 1) digits
      else point (StringCvt.padRight #"0" (exp + 2) digits, exp + 1)
    end

  fun signed show x =
    if isNan x then "nan" else (if signBit x then "~" else "") ^ (if isFinite x then show (abs x) else "inf")
  fun setting (NONE, default, _) = default
    | setting (SOME n, _, least) = if n < least then raise Size else n
  fun fmt (StringCvt.SCI places) =
        let val places = setting (places, 6, 0) in signed (fn x => scientific (significant (places + 1, x))) end
    | fmt (StringCvt.FIX places) = signed (fixed (setting (places, 6, 0)))
    | fmt (StringCvt.GEN count) = signed (general (setting (count, 12, 1)))
    | fmt StringCvt.EXACT = signed (IEEEReal.toString o toDecimal)
  fun toString x = signed (general 12) x

  structure Math =
  struct
    type real = real
    val (pi, e) = (3.14159265358979323846, 2.71828182845904523536)
    val sqrt = _prim "sqrt" : real -> real
    val sin = _import "sin" : real -> real
    val cos = _import "cos" : real -> real
    val tan = _import "tan" : real -> real
    val asin = _import "asin" : real -> real
    val acos = _import "acos" : real -> real
    val atan = _import "atan" : real -> real
    val atan2 = _import "atan2" : real * real -> real
    val exp = _import "exp" : real -> real
    val ln = _import "log" : real -> real
    val log10 = log10
    val sinh = _import "sinh" : real -> real
    val cosh = _import "cosh" : real -> real
    val tanh = _import "tanh" : real -> real
    val power = _import "pow" : real * real -> real
    (* C gives 1 for these. *)
    fun pow (x, y) = if isFinite y orelse != (abs x, 1.0) then power (x, y) else nan
  end

  open Real_
end

structure Real : REAL = Real_
structure Real64 = Real and LargeReal = Real and Math = Real.Math

val real = Real.fromInt
val floor = Real.floor
val ceil = Real.ceil
val trunc = Real.trunc
val round = Real.round
