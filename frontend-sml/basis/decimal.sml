signature IEEE_REAL =
sig
  exception Unordered
  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO
  val setRoundingMode : rounding_mode -> unit
  val getRoundingMode : unit -> rounding_mode
  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}
  val toString : decimal_approx -> string
  val scan : (char, 'a) StringCvt.reader -> (decimal_approx, 'a) StringCvt.reader
  val fromString : string -> decimal_approx option
end

structure IEEEReal : IEEE_REAL =
struct
  exception Unordered
  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO
  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}

  (* The runtime numbers the modes as the datatype does. *)
  val setRoundingMode = _import "jflint_sml_set_rounding" : rounding_mode -> unit
  val getRoundingMode = _import "jflint_sml_rounding" : unit -> rounding_mode

  fun toString ({class, sign, digits, exp} : decimal_approx) =
    (if sign then "~" else "")
    ^ (case class of
         NAN => "nan"
       | INF => "inf"
       | ZERO => "0.0"
       | _ => concat ["0.", implode (map Scan_.digitChar digits), if exp = 0 then "" else "E" ^ Int.toString exp])

  fun dropZeros (0 :: digits) = dropZeros digits | dropZeros digits = digits

  fun scan read source =
    let
      val (sign, source) = Scan_.sign read (StringCvt.skipWS read source)
      fun special [] = NONE
        | special ((word, class) :: others) =
            case Scan_.word word read source of
              SOME rest => SOME ({class = class, sign = sign, digits = [], exp = 0}, rest)
            | NONE => special others

      (* Digits are gathered in reverse. *)
      fun digits source = Scan_.digits 10 op :: [] read source
      fun after word scan default source =
        getOpt (Option.mapPartial scan (Scan_.word word read source), (default, source))
      (* An exponent this large overflows or underflows whatever the digits. *)
      fun exponent source =
        let val (negative, rest) = Scan_.sign read source
        in
          Option.map (fn (n, rest) => (if negative then ~ n else n, rest))
            (Scan_.digits 10 (fn (d, n) => Int.min (10 * n + d, 1000000000000000)) 0 read rest)
        end

      val (whole, rest) = getOpt (digits source, ([], source))
      val (fraction, rest) = after "." digits [] rest
    in
      if null whole andalso null fraction then special [("infinity", INF), ("inf", INF), ("nan", NAN)]
      else
        let
          val (exp, rest) = after "e" exponent 0 rest
          val significant = dropZeros (rev (fraction @ whole))
          val exp = exp + length significant - length fraction
        in
          SOME (if null significant then {class = ZERO, sign = sign, digits = [], exp = 0}
                else {class = NORMAL, sign = sign, digits = rev (dropZeros (rev significant)), exp = exp},
                rest)
        end
    end
  fun fromString s = StringCvt.scanString scan s
end
