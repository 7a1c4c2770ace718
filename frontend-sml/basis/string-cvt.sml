signature STRING_CVT =
sig
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option
  type cs
  val padLeft : char -> int -> string -> string
  val padRight : char -> int -> string -> string
  val splitl : (char -> bool) -> (char, 'a) reader -> 'a -> string * 'a
  val takel : (char -> bool) -> (char, 'a) reader -> 'a -> string
  val dropl : (char -> bool) -> (char, 'a) reader -> 'a -> 'a
  val skipWS : (char, 'a) reader -> 'a -> 'a
  val scanString : ((char, cs) reader -> ('a, cs) reader) -> string -> 'a option
end

val size : string -> int = Vector_.length
val blankString_ = _prim "array.new" : int -> string
fun concat [s] = s
  | concat (parts : string list) =
      let
        val n = foldl (fn (part, n) => n + size part) 0 parts
        val whole = (Range_.checkSize n; blankString_ n)
        fun place (part, at) = (Vector_.blit (part, 0, whole, at, size part); Int_.Bits.add (at, size part))
      in
        foldl place 0 parts; whole
      end
fun implode chars =
  let
    val n = length chars
    val s = (Range_.checkSize n; blankString_ n)
  in
    foldl (fn (c, i) => (Vector_.set (s, i, c); next_ i)) 0 chars; s
  end
fun explode (s : string) = Vector_.foldr op :: [] s
fun str c : string = Vector_.filled (1, c)
fun substring (s : string, start, n) =
  let val part = blankString_ (Range_.count (size s, start, SOME n))
  in Vector_.blit (s, start, part, 0, n); part end
fun chr code = if below_ (code, 256) then chr_ code else raise Chr

fun (a : string) ^ (b : string) =
  if size a = 0 then b
  else if size b = 0 then a
  else
    let
      val n = size a + size b
      val whole = (Range_.checkSize n; blankString_ n)
    in
      Vector_.blit (a, 0, whole, 0, size a); Vector_.blit (b, 0, whole, size a, size b); whole
    end

fun isSpace_ c = c = #" " orelse below_ (ord c - 9, 5)

structure StringCvt :> STRING_CVT =
struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option
  type cs = int

  fun padding (c, width, s) : string = if width > size s then Vector_.array (width - size s, c) else ""
  fun padLeft c width s = padding (c, width, s) ^ s
  fun padRight c width s = s ^ padding (c, width, s)

  fun splitl test read source =
    let
      fun loop (taken, source) =
        case read source of
          SOME (c, rest) => if test c then loop (c :: taken, rest) else (implode (rev taken), source)
        | NONE => (implode (rev taken), source)
    in
      loop ([], source)
    end
  fun takel test read source = #1 (splitl test read source)
  fun dropl test read source =
    case read source of SOME (c, rest) => if test c then dropl test read rest else source | NONE => source
  fun skipWS read source = dropl isSpace_ read source

  fun scanString scan (s : string) =
    case scan (fn i => if i < size s then SOME (Vector_.element (s, i), next_ i) else NONE) 0 of
      SOME (result, _) => SOME result
    | NONE => NONE
end

(* The parts from which scanners are made. *)
structure Scan_ =
struct
  fun base StringCvt.BIN = 2 | base StringCvt.OCT = 8 | base StringCvt.DEC = 10 | base StringCvt.HEX = 16
  fun lower c = if below_ (ord c - ord #"A", 26) then chr_ (ord c + 32) else c
  fun digitChar n = Vector_.element ("0123456789ABCDEF", n)

  (* 99 for what is no digit. *)
  fun digitValue c =
    if below_ (ord c - ord #"0", 10) then ord c - ord #"0"
    else if below_ (ord (lower c) - ord #"a", 6) then ord (lower c) - ord #"a" + 10
    else 99

  fun digit radix read source =
    case read source of
      SOME (c, rest) => if digitValue c < radix then SOME (digitValue c, rest) else NONE
    | NONE => NONE

  (* Folds over one digit or more. *)
  fun digits radix step initial read source =
    let
      fun loop (result, source) =
        case digit radix read source of
          SOME (d, rest) => loop (step (d, result), rest)
        | NONE => SOME (result, source)
    in
      if isSome (digit radix read source) then loop (initial, source) else NONE
    end

  (* What follows `word`, in any mixture of cases. *)
  fun word (word : string) read source =
    let
      fun loop (i, source) =
        if i = size word then SOME source
        else
          case read source of
            SOME (c, rest) => if lower c = Vector_.element (word, i) then loop (next_ i, rest) else NONE
          | NONE => NONE
    in
      loop (0, source)
    end

  (* Whether the sign is negative, and what follows it. *)
  fun sign read source =
    case read source of
      SOME (#"+", rest) => (false, rest)
    | SOME (#"-", rest) => (true, rest)
    | SOME (#"~", rest) => (true, rest)
    | _ => (false, source)

  (* Skips the first of `prefixes` that a digit follows. *)
  fun prefix [] _ _ source = source
    | prefix (first :: others) radix read source =
        case word first read source of
          SOME rest => if isSome (digit radix read rest) then rest else prefix others radix read source
        | NONE => prefix others radix read source

  (* The sign of an integer, and where its digits start. *)
  fun integerStart radix read source =
    let val (negative, rest) = sign read (StringCvt.skipWS read source)
    in (negative, if radix = 16 then prefix ["0x"] radix read rest else rest) end
end

signature BOOL =
sig
  datatype bool = datatype bool
  val not : bool -> bool
  val toString : bool -> string
  val scan : (char, 'a) StringCvt.reader -> (bool, 'a) StringCvt.reader
  val fromString : string -> bool option
end

structure Bool : BOOL =
struct
  datatype bool = datatype bool
  val not = not
  fun toString true = "true" | toString false = "false"
  fun scan read source =
    let
      val source = StringCvt.skipWS read source
      fun try value = Option.map (fn rest => (value, rest)) (Scan_.word (toString value) read source)
    in
      case try true of NONE => try false | found => found
    end
  fun fromString s = StringCvt.scanString scan s
end
