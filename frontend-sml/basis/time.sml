signature TIME =
sig
  eqtype time
  exception Time
  val zeroTime : time
  val fromReal : LargeReal.real -> time
  val toReal : time -> LargeReal.real
  val toSeconds : time -> LargeInt.int
  val toMilliseconds : time -> LargeInt.int
  val toMicroseconds : time -> LargeInt.int
  val toNanoseconds : time -> LargeInt.int
  val fromSeconds : LargeInt.int -> time
  val fromMilliseconds : LargeInt.int -> time
  val fromMicroseconds : LargeInt.int -> time
  val fromNanoseconds : LargeInt.int -> time
  val + : time * time -> time
  val - : time * time -> time
  val compare : time * time -> order
  val < : time * time -> bool
  val <= : time * time -> bool
  val > : time * time -> bool
  val >= : time * time -> bool
  val now : unit -> time
  val fmt : int -> time -> string
  val toString : time -> string
  val scan : (char, 'a) StringCvt.reader -> (time, 'a) StringCvt.reader
  val fromString : string -> time option
end

structure Clock_ =
struct
  val gettime = _import "clock_gettime" : int32_ * int -> int32_
  val getrusage = _import "getrusage" : int32_ * int -> int32_
  val (realTime, monotonic) = (0 : int32_, 1 : int32_)

  (* In nanoseconds: seconds at the address, and then a fraction in this unit. *)
  fun stored (address, unit) = Small_ (C_.loadInt address) * 1000000000 + Small_ (C_.loadInt (address + 8) * unit)
  fun read clock = (C_.check (gettime (clock, C_.scratch)); stored (C_.scratch, 1))
  fun usage () = (C_.check (getrusage (0, C_.scratch)); (stored (C_.scratch, 1000), stored (C_.scratch + 16, 1000)))
end

structure Time :> TIME =
struct
  (* Nanoseconds. *)
  type time = LargeInt.int
  exception Time
  val zeroTime : time = 0
  fun fromReal x = Real.toLargeInt IEEEReal.TO_NEAREST (x * 1E9) handle Overflow => raise Time | Domain => raise Time
  fun toReal t = Real.fromLargeInt t / 1E9
  fun toSeconds t = LargeInt.quot (t, 1000000000)
  fun toMilliseconds t = LargeInt.quot (t, 1000000)
  fun toMicroseconds t = LargeInt.quot (t, 1000)
  fun toNanoseconds t = t
  fun fromSeconds n : time = n * 1000000000
  fun fromMilliseconds n : time = n * 1000000
  fun fromMicroseconds n : time = n * 1000
  fun fromNanoseconds n = n
  fun now () = Clock_.read Clock_.realTime

  fun fmt places t =
    if places < 0 then raise Size
    else
      let
        val scaled = (abs t * IntInf.pow (10, places) + 500000000) div 1000000000
        val digits = StringCvt.padLeft #"0" (places + 1) (LargeInt.toString scaled)
      in
        (if t < 0 then "~" else "") ^ (if places = 0 then digits else Real_.point (digits, size digits - places))
      end
  fun toString t = fmt 3 t

  fun scan read source =
    let
      val (negative, source) = Scan_.sign read (StringCvt.skipWS read source)
      fun digits start = Scan_.digits 10 (fn (d, (n, scale)) => (10 * n + Small_ d, 10 * scale)) (start, 1) read
      val whole = digits 0 source
      val ((seconds, _), rest) = getOpt (whole, ((0, 1), source))
      fun time (n, scale) = LargeInt.quot ((if negative then ~ n else n) * 1000000000, scale)
    in
      case Option.mapPartial (digits seconds) (Scan_.word "." read rest) of
        SOME (fraction, rest) => SOME (time fraction, rest)
      | NONE => if isSome whole then SOME (time (seconds, 1), rest) else NONE
    end
  fun fromString s = StringCvt.scanString scan s

  val compare = LargeInt.compare
  val op + = LargeInt.+
  val op - = LargeInt.-
  val op < = LargeInt.<
  val op <= = LargeInt.<=
  val op > = LargeInt.>
  val op >= = LargeInt.>=
end

signature TIMER =
sig
  type cpu_timer
  type real_timer
  val startCPUTimer : unit -> cpu_timer
  val checkCPUTimes :
    cpu_timer -> {nongc : {usr : Time.time, sys : Time.time}, gc : {usr : Time.time, sys : Time.time}}
  val checkCPUTimer : cpu_timer -> {usr : Time.time, sys : Time.time}
  val checkGCTime : cpu_timer -> Time.time
  val totalCPUTimer : unit -> cpu_timer
  val startRealTimer : unit -> real_timer
  val checkRealTimer : real_timer -> Time.time
  val totalRealTimer : unit -> real_timer
end

structure Timer :> TIMER =
struct
  type cpu_timer = LargeInt.int * LargeInt.int
  type real_timer = LargeInt.int

  val startCPUTimer = Clock_.usage
  fun totalCPUTimer () = (0, 0)
  fun checkCPUTimer (usr0, sys0) =
    let val (usr, sys) = Clock_.usage ()
    in {usr = Time.fromNanoseconds (usr - usr0), sys = Time.fromNanoseconds (sys - sys0)} end

  (* The collector's time is not counted apart. *)
  fun checkGCTime _ = Time.zeroTime
  fun checkCPUTimes timer = {nongc = checkCPUTimer timer, gc = {usr = Time.zeroTime, sys = Time.zeroTime}}

  fun startRealTimer () = Clock_.read Clock_.monotonic
  fun checkRealTimer start = Time.fromNanoseconds (startRealTimer () - start)
  val programStart = startRealTimer ()
  fun totalRealTimer () = programStart
end
