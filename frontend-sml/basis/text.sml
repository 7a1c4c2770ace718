(* Characters, strings and substrings. *)

structure Char_ =
struct
  type char = char
  type string = string
  val (minChar, maxChar, maxOrd) = (#"\000", #"\255", 255)
  val ord = ord
  val chr = chr
  fun succ c = chr (next_ (ord c))
  fun pred c = chr (previous_ (ord c))
  fun contains (s : string) c = Vector_.exists (fn other => other = c) s
  fun notContains s c = not (contains s c)

  fun among (c, first, count) = below_ (Int_.Bits.subtract (ord c, ord first), count)
  fun isAscii c = c < #"\128"
  fun isUpper c = among (c, #"A", 26)
  fun isLower c = among (c, #"a", 26)
  fun isDigit c = among (c, #"0", 10)
  fun isAlpha c = isLower c orelse isUpper c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isHexDigit c = Scan_.digitValue c < 16
  fun isPrint c = among (c, #" ", 95)
  fun isGraph c = among (c, #"!", 94)
  fun isPunct c = isGraph c andalso not (isAlphaNum c)
  fun isCntrl c = isAscii c andalso not (isPrint c)
  val isSpace = isSpace_
  val toLower = Scan_.lower
  fun toUpper c = if isLower c then chr_ (ord c - 32) else c

  (* The letters that stand for the codes 7 to 13. *)
  val letters = "abtnvfr"
  fun escape c = implode [#"\\", c]
  fun numeric (code, radix) =
    implode (#"\\" :: map (fn place => Scan_.digitChar (code div place mod radix)) [radix * radix, radix, 1])

  fun isQuoted c = c = #"\\" orelse c = #"\""
  fun isQuotedInC c = isQuoted c orelse c = #"?" orelse c = #"'"

  fun toString c =
    if isQuoted c then escape c
    else if isPrint c then str c
    else if among (c, #"\a", 7) then escape (Vector_.element (letters, ord c - 7))
    else if c < #" " then implode [#"\\", #"^", chr_ (ord c + 64)]
    else numeric (ord c, 10)

  fun toCString c =
    if isQuotedInC c then escape c
    else if isPrint c orelse among (c, #"\a", 7) then toString c
    else numeric (ord c, 8)

  (* A character's code of between `least` and `most` digits. *)
  fun code (radix, least, most) read source =
    let
      fun loop (count, value, source) =
        case if count < most then Scan_.digit radix read source else NONE of
          SOME (d, rest) => loop (count + 1, Int_.min (value * radix + d, 256), rest)
        | NONE => if count >= least andalso value < 256 then SOME (chr_ value, source) else NONE
    in
      loop (0, 0, source)
    end

  (* The escapes that ML and C share, after the backslash and `c`. *)
  fun shared (c, rest, read) =
    case (c, Vector_.findi (fn (_, letter) => letter = c) letters) of
      (_, SOME (i, _)) => SOME (chr_ (i + 7), rest)
    | (#"^", _) =>
        (case read rest of
           SOME (c, rest) => if among (c, #"@", 32) then SOME (chr_ (ord c - 64), rest) else NONE
         | NONE => NONE)
    | _ => if c = #"\\" orelse c = #"\"" then SOME (c, rest) else NONE

  fun skipGaps read source =
    case Scan_.word "\\" read source of
      NONE => source
    | SOME inside =>
        case (read inside, Scan_.word "\\" read (StringCvt.skipWS read inside)) of
          (SOME (c, _), SOME rest) => if isSpace c then skipGaps read rest else source
        | _ => source

  fun scanWith escape read source =
    case read source of
      SOME (#"\\", after) => Option.mapPartial (fn (c, rest) => escape (c, after, rest)) (read after)
    | SOME (c, rest) => if isPrint c then SOME (c, rest) else NONE
    | NONE => NONE

  fun scan read source =
    let
      fun escape (#"u", _, rest) = code (16, 4, 4) read rest
        | escape (c, after, rest) = if isDigit c then code (10, 3, 3) read after else shared (c, rest, read)
    in
      Option.map (fn (c, rest) => (c, skipGaps read rest)) (scanWith escape read (skipGaps read source))
    end

  fun scanC read source =
    let
      fun escape (#"x", _, rest) = code (16, 1, Range_.maxLen) read rest
        | escape (c, after, rest) =
            if isDigit c then code (8, 1, 3) read after
            else if c = #"?" orelse c = #"'" then SOME (c, rest)
            else shared (c, rest, read)
    in
      scanWith escape read source
    end

  fun fromString s = StringCvt.scanString scan s
  fun fromCString s = StringCvt.scanString scanC s
  open Char_
end

structure Char : CHAR = Char_

(* How many of n bytes agree, from these offsets on. *)
val agreeing_ = _prim "array.mismatch" : string * int * string * int * int -> int

structure Substring : SUBSTRING =
struct
  open VectorSlice_
  type char = char
  type string = string
  type substring = char slice

  val copied = substring
  val extract = slice
  fun substring (s, start, n) = slice (s, start, SOME n)
  val slice = subslice
  fun string (Slice (s, start, n)) = if n = size s then s else copied (s, start, n)
  val getc = getItem
  fun first s = if isEmpty s then NONE else SOME (element (s, 0))
  fun explode s = foldr op :: [] s
  fun translate f s = Vector_.concat (List.map f (explode s))
  fun concatWith _ [] = ""
    | concatWith separator (first :: others) =
        concat (first :: List.foldr (fn (s, rest) => full separator :: s :: rest) [] others)

  fun split (Slice (s, start, n), i) = (Slice (s, start, i), Slice (s, start + i, n - i))
  fun splitAt (s, i) = if within_ (i, length s) then split (s, i) else raise Subscript
  fun splitl test s = split (s, search (fn (_, c) => not (test c)) s)
  fun splitr test s =
    let fun loop i = if i > 0 andalso test (element (s, previous_ i)) then loop (previous_ i) else i
    in split (s, loop (length s)) end
  fun takel test s = #1 (splitl test s)
  fun dropl test s = #2 (splitl test s)
  fun dropr test s = #1 (splitr test s)
  fun taker test s = #2 (splitr test s)
  fun triml k = if k < 0 then raise Subscript else fn s => #2 (split (s, Int_.min (k, length s)))
  fun trimr k = if k < 0 then raise Subscript else fn s => #1 (split (s, Int_.max (length s - k, 0)))

  fun occursAt (part, Slice (s, start, n), i) =
    i >= 0 andalso size part <= n - i andalso agreeing_ (part, 0, s, start + i, size part) = size part
  fun isPrefix part s = occursAt (part, s, 0)
  fun isSuffix part s = occursAt (part, s, length s - size part)
  fun locate (part, s) =
    if part = "" then 0
    else search (fn (i, c) => c = Vector_.element (part, 0) andalso occursAt (part, s, i)) s
  fun isSubstring part s = part = "" orelse locate (part, s) < length s
  fun position part s = split (s, locate (part, s))

  fun compare (a, b) = collate Char.compare (a, b)
  fun span (Slice (s : string, start, _), Slice (other, last, n)) =
    if s = other andalso start <= last + n then Slice (s, start, last + n - start) else raise Span

  fun fields isDelimiter (whole as Slice (s, start, n)) =
    let
      fun step (i, c, (from, done)) =
        if isDelimiter c then (next_ i, Slice (s, start + from, i - from) :: done) else (from, done)
      val (from, done) = foldli step (0, []) whole
    in
      List.revAppend (done, [Slice (s, start + from, n - from)])
    end
  fun tokens isDelimiter s = List.filter (not o isEmpty) (fields isDelimiter s)
  val size = length
end

type substring = Substring.substring

structure String : STRING =
struct
  type char = char
  type string = string
  val maxSize = Range_.maxLen
  val size = size
  val sub = Vector_.sub
  val substring = substring
  fun extract part = Substring.string (Substring.extract part)
  val op ^ = op ^
  val concat = concat
  fun concatWith _ [] = ""
    | concatWith separator (first :: others) =
        concat (first :: foldr (fn (s, rest) => separator :: s :: rest) [] others)
  val str = str
  val implode = implode
  val explode = explode
  fun translate f s = concat (map f (explode s))
  fun tokens isDelimiter s = map Substring.string (Substring.tokens isDelimiter (Substring.full s))
  fun fields isDelimiter s = map Substring.string (Substring.fields isDelimiter (Substring.full s))
  val map = Vector_.map
  fun isPrefix part s = Substring.isPrefix part (Substring.full s)
  fun isSubstring part s = Substring.isSubstring part (Substring.full s)
  fun isSuffix part s = Substring.isSuffix part (Substring.full s)
  val collate = Vector_.collate

  (* Runs of characters that stand for themselves are copied whole. *)
  fun escaped (isQuoted, show) s =
    let
      fun pieces (rest, done) =
        let val (run, rest) = Substring.splitl (fn c => Char.isPrint c andalso not (isQuoted c)) rest
        in
          case Substring.getc rest of
            SOME (c, rest) => pieces (rest, Substring.full (show c) :: run :: done)
          | NONE => if null done then s else Substring.concat (List.revAppend (done, [run]))
        end
    in
      pieces (Substring.full s, [])
    end
  fun toString s = escaped (Char_.isQuoted, Char.toString) s
  fun toCString s = escaped (Char_.isQuotedInC, Char.toCString) s

  (* Fails only if the very first character is faulty. *)
  fun scanAll scanChar read source =
    let
      fun loop (done, source) =
        case scanChar read source of
          SOME (c, rest) => loop (c :: done, rest)
        | NONE => if null done andalso isSome (read source) then NONE else SOME (implode (rev done), source)
    in
      loop ([], source)
    end
  fun scan read source =
    let
      val rest = Char_.skipGaps read source
      val startsWithGap =
        case Option.mapPartial read (Scan_.word "\\" read source) of
          SOME (c, inside) => Char.isSpace c andalso isSome (Scan_.word "\\" read (StringCvt.skipWS read inside))
        | NONE => false
    in
      case scanAll Char.scan read rest of
        NONE => if startsWithGap then SOME ("", rest) else NONE
      | found => found
    end
  fun fromString s = StringCvt.scanString scan s
  fun fromCString s = StringCvt.scanString (scanAll Char_.scanC) s

  (* Negative, zero or positive. Most strings differ too early for a bulk comparison to pay. *)
  fun difference (a : string, b : string) =
    let
      val minus = Int_.Bits.subtract
      fun loop i =
        if not (below_ (i, size a) andalso below_ (i, size b)) then minus (size a, size b)
        else if Vector_.element (a, i) = Vector_.element (b, i) then loop (next_ i)
        else minus (ord (Vector_.element (a, i)), ord (Vector_.element (b, i)))
    in
      loop 0
    end
  fun compare (a, b) = Int_.compare (difference (a, b), 0)
  fun a < b = Int_.< (difference (a, b), 0)
  fun a <= b = Int_.<= (difference (a, b), 0)
  fun a > b = b < a
  fun a >= b = b <= a
end

structure Text : TEXT =
struct
  structure Char = Char and String = String and Substring = Substring
  and CharVector = CharVector and CharVectorSlice = CharVectorSlice
  and CharArray = CharArray and CharArraySlice = CharArraySlice
end
