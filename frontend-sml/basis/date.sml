signature DATE =
sig
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  type date
  exception Date
  val date :
    {year : int, month : month, day : int, hour : int, minute : int, second : int, offset : Time.time option}
    -> date
  val year : date -> int
  val month : date -> month
  val day : date -> int
  val hour : date -> int
  val minute : date -> int
  val second : date -> int
  val weekDay : date -> weekday
  val yearDay : date -> int
  val offset : date -> Time.time option
  val isDst : date -> bool option
  val localOffset : unit -> Time.time
  val fromTimeLocal : Time.time -> date
  val fromTimeUniv : Time.time -> date
  val toTime : date -> Time.time
  val compare : date * date -> order
  val fmt : string -> date -> string
  val toString : date -> string
  val scan : (char, 'a) StringCvt.reader -> (date, 'a) StringCvt.reader
  val fromString : string -> date option
end

structure Date :> DATE =
struct
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  exception Date

  (* `clock` is what the date's own clock shows, as seconds since 1970 began on that clock. The C
     library does the calendar, in a `struct tm` at the start of the scratch memory. *)
  type date = {clock : int, offset : Time.time option, isDst : bool option}

  val gmtime = _import "gmtime_r" : int * int -> int
  val localtime = _import "localtime_r" : int * int -> int
  val timegm = _import "timegm" : int -> int
  val mktime = _import "mktime" : int -> int
  val strftime = _import "strftime" : int * int * int * int -> int
  val storeInt32 = _prim "raw.store" : int * int32_ -> unit

  val (dstField, zoneOffset, afterTm) = (8, 40, 64)
  fun field i = C_.fromC (C_.loadInt32 (C_.scratch + 4 * i))
  fun setField (i, n) = storeInt32 (C_.scratch + 4 * i, Int32.fromInt n handle Overflow => raise Date)
  fun breakDown convert seconds =
    (C_.storeInt (C_.scratch + afterTm, seconds);
     if convert (C_.scratch + afterTm, C_.scratch) = 0 then raise Date else ())
  fun part i (date : date) = (breakDown gmtime (#clock date); field i)

  val months = [Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec]
  val monthIndex = _prim "zext" : month -> int
  fun second date = part 0 date
  fun minute date = part 1 date
  fun hour date = part 2 date
  fun day date = part 3 date
  fun month date = List.nth (months, part 4 date)
  fun year date = part 5 date + 1900
  fun weekDay date = List.nth ([Sun, Mon, Tue, Wed, Thu, Fri, Sat], part 6 date)
  fun yearDay date = part 7 date
  fun offset (date : date) = #offset date
  fun isDst (date : date) = #isDst date
  fun compare (a : date, b : date) = Int.compare (#clock a, #clock b)

  fun seconds time = Int.fromLarge (Time.toNanoseconds time div 1000000000) handle Overflow => raise Date
  fun time seconds = Time.fromSeconds (Int.toLarge seconds)

  fun date {year, month, day, hour, minute, second, offset} =
    let
      val west = getOpt (Option.map seconds offset, 0)
      val wholeDays = west - Int.rem (west, 86400)
      val () = Vector.appi setField (vector [second, minute, hour, day, monthIndex month, year - 1900, 0, 0, 0])
    in
      {clock = timegm C_.scratch + wholeDays, offset = Option.map (fn _ => time (west - wholeDays)) offset,
       isDst = NONE}
    end

  fun fromTimeUniv t = {clock = seconds t, offset = SOME Time.zeroTime, isDst = SOME false}
  fun fromTimeLocal t =
    (breakDown localtime (seconds t);
     {clock = seconds t + C_.loadInt (C_.scratch + zoneOffset), offset = NONE, isDst = SOME (field dstField > 0)})
  fun localOffset () = let val now = Time.now () in time (seconds now - #clock (fromTimeLocal now)) end

  fun prepare ({clock, isDst, ...} : date) =
    (breakDown gmtime clock; setField (dstField, case isDst of NONE => ~1 | SOME false => 0 | SOME true => 1))
  fun toTime (date : date) =
    case #offset date of
      SOME west => Time.+ (time (#clock date), west)
    | NONE => (prepare date; time (mktime C_.scratch))

  fun fmt format date =
    let
      val text = C_.scratch + afterTm
      fun directive c =
        if Char.notContains "aAbBcdHIjmMpSUwWxXyYZ" c then str c
        else
          (prepare date;
           if isSome (offset date) then () else C_.storeInt (C_.scratch + zoneOffset + 8, 0);
           C_.bytesAt (text, C_.withString (implode [#"%", c]) (fn format => strftime (text, 256, format, C_.scratch))))
      fun expand (#"%" :: c :: rest) = directive c :: expand rest
        | expand (c :: rest) = str c :: expand rest
        | expand [] = []
    in
      concat (expand (explode format))
    end
  fun toString date = fmt "%a %b %d %H:%M:%S %Y" date

  fun scan read source =
    let
      fun oneOf ([], _, _) = raise Date
        | oneOf (name :: others, index, source) =
            case Scan_.word name read source of SOME rest => (index, rest) | NONE => oneOf (others, index + 1, source)
      fun named names source = oneOf (String.tokens Char.isSpace names, 0, StringCvt.skipWS read source)
      fun number source = valOf (Scan_.digits 10 (fn (d, n) => 10 * n + d) 0 read (StringCvt.skipWS read source))
      fun afterColon source = number (valOf (Scan_.word ":" read source))
      val (_, rest) = named "mon tue wed thu fri sat sun" source
      val (month, rest) = named "jan feb mar apr may jun jul aug sep oct nov dec" rest
      val (day, rest) = number rest
      val (hour, rest) = number rest
      val (minute, rest) = afterColon rest
      val (second, rest) = afterColon rest
      val (year, rest) = number rest
    in
      SOME (date {year = year, month = List.nth (months, month), day = day, hour = hour, minute = minute,
                  second = second, offset = NONE}, rest)
    end
    handle Date => NONE | Option => NONE | Overflow => NONE
  fun fromString s = StringCvt.scanString scan s
end
