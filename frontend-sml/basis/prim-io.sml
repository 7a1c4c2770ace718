(* Open files, and readers and writers of bytes. *)

structure File_ =
struct
  val openC = _import "jflint_open" : int * int32_ * int32_ -> int32_
  val readC = _import "read" : int32_ * int * int -> int
  val writeC = _import "write" : int32_ * int * int -> int
  val closeC = _import "close" : int32_ -> int32_
  val lseek = _import "lseek" : int32_ * int * int32_ -> int
  val isatty = _import "isatty" : int32_ -> int32_

  (* Flags of open: all close on exec, and those for writing create the file. *)
  val (forReading, forWriting, forAppending) = (0x80000, 0x80241, 0x80441)
  fun openFile (name, flags) =
    let val fd = C_.withString name (fn path => openC (path, C_.toC flags, 0x1b6)) in C_.check fd; fd end
  fun close fd = C_.check (closeC fd)

  fun retrying call =
    let val n = call ()
    in if n >= 0 then n else if C_.fromC (C_.errno ()) = C_.interrupted then retrying call else C_.fail () end
  fun read (fd, n) = C_.bytesAt (C_.scratch, retrying (fn () => readC (fd, C_.scratch, Int.min (n, C_.scratchSize))))
  fun write (fd, s, start, n) =
    let val n = Int.min (n, C_.scratchSize)
    in C_.toRaw (s, start, C_.scratch, n); retrying (fn () => writeC (fd, C_.scratch, n)) end

  fun seek (fd, offset, whence) = retrying (fn () => lseek (fd, offset, whence))
  fun position fd = seek (fd, 0, 1)
  fun setPosition fd at = ignore (seek (fd, at, 0))
  fun endPosition fd = let val here = position fd in seek (fd, 0, 2) before setPosition fd here end
  fun ifSeekable fd operation = if lseek (fd, 0, 1) >= 0 then SOME operation else NONE
end

(* `elem` is one byte wide, so its vectors have the representation of strings. *)
functor PrimIO_ (type elem type vector) =
struct
  type elem = elem
  type vector = vector
  type vector_slice = elem VectorSlice.slice
  type array = elem array
  type array_slice = elem ArraySlice.slice
  type pos = Position.int
  val compare = Position.compare
  val toBytes = _prim "identity" : vector -> string
  val fromBytes = _prim "identity" : string -> vector

  datatype reader = RD of
    {name : string, chunkSize : int,
     readVec : (int -> vector) option, readArr : (array_slice -> int) option,
     readVecNB : (int -> vector option) option, readArrNB : (array_slice -> int option) option,
     block : (unit -> unit) option, canInput : (unit -> bool) option, avail : unit -> int option,
     getPos : (unit -> pos) option, setPos : (pos -> unit) option,
     endPos : (unit -> pos) option, verifyPos : (unit -> pos) option,
     close : unit -> unit, ioDesc : OS.IO.iodesc option}
  datatype writer = WR of
    {name : string, chunkSize : int,
     writeVec : (vector_slice -> int) option, writeArr : (array_slice -> int) option,
     writeVecNB : (vector_slice -> int option) option, writeArrNB : (array_slice -> int option) option,
     block : (unit -> unit) option, canOutput : (unit -> bool) option,
     getPos : (unit -> pos) option, setPos : (pos -> unit) option,
     endPos : (unit -> pos) option, verifyPos : (unit -> pos) option,
     close : unit -> unit, ioDesc : OS.IO.iodesc option}

  fun first choices = Option.join (List.find isSome choices)
  fun both (SOME a, SOME b) make = SOME (make (a, b)) | both _ _ = NONE

  (* An operation in its blocking and its non-blocking form, each made from the other if it must be. *)
  fun complete (block, ready) (blocking, nonBlocking) =
    (first [blocking, both (block, nonBlocking) (fn (block, try) => fn x => (block (); valOf (try x)))],
     first [nonBlocking, both (ready, blocking) (fn (ready, run) => fn x => if ready () then SOME (run x) else NONE)])

  fun augmentReader (RD r) =
    let
      fun buffer n = Array_.thaw (fromBytes (blankString_ n))
      fun taken a n = ArraySlice.vector (ArraySlice.slice (a, 0, SOME n))
      fun store slice v =
        let val (a, start, _) = ArraySlice.base slice
        in Array.copyVec {src = v, dst = a, di = start}; Vector.length v end
      fun viaArray finish =
        Option.map (fn read => fn n => let val a = buffer n in finish (taken a) (read (ArraySlice.full a)) end)
      fun viaVector finish = Option.map (fn read => fn slice => finish (store slice) (read (ArraySlice.length slice)))
      fun now f x = f x
      val (readVec, readVecNB) =
        complete (#block r, #canInput r)
          (first [#readVec r, viaArray now (#readArr r)], first [#readVecNB r, viaArray Option.map (#readArrNB r)])
    in
      RD {name = #name r, chunkSize = #chunkSize r, readVec = readVec, readVecNB = readVecNB,
          readArr = first [#readArr r, viaVector now readVec],
          readArrNB = first [#readArrNB r, viaVector Option.map readVecNB],
          block = #block r, canInput = #canInput r, avail = #avail r, getPos = #getPos r, setPos = #setPos r,
          endPos = #endPos r, verifyPos = #verifyPos r, close = #close r, ioDesc = #ioDesc r}
    end

  fun augmentWriter (WR w) =
    let
      fun viaArray write =
        Option.map (fn write => write o ArraySlice.full o Array_.thaw o VectorSlice.map (fn x => x)) write
      fun viaVector write = Option.map (fn write => write o VectorSlice.full o ArraySlice.vector) write
      val (writeVec, writeVecNB) =
        complete (#block w, #canOutput w)
          (first [#writeVec w, viaArray (#writeArr w)], first [#writeVecNB w, viaArray (#writeArrNB w)])
    in
      WR {name = #name w, chunkSize = #chunkSize w, writeVec = writeVec, writeVecNB = writeVecNB,
          writeArr = first [#writeArr w, viaVector writeVec],
          writeArrNB = first [#writeArrNB w, viaVector writeVecNB],
          block = #block w, canOutput = #canOutput w, getPos = #getPos w, setPos = #setPos w,
          endPos = #endPos w, verifyPos = #verifyPos w, close = #close w, ioDesc = #ioDesc w}
    end

  fun whileOpen closed f x = if !closed then raise IO.ClosedStream else f x

  fun openVector (v : vector) =
    let
      val (at, closed) = (ref 0, ref false)
      fun read n =
        let val n = if n < 0 then raise Size else Int.min (n, Vector.length v - !at)
        in Vector_.extract (v, !at, n) before at := !at + n end
    in
      augmentReader
        (RD {name = "<vector>", chunkSize = Int.max (Vector.length v, 1), readVec = SOME (whileOpen closed read),
             readArr = NONE, readVecNB = NONE, readArrNB = NONE, block = SOME (whileOpen closed ignore),
             canInput = SOME (whileOpen closed (fn () => true)), avail = fn () => SOME (Vector.length v - !at),
             getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
             close = fn () => closed := true, ioDesc = NONE})
    end
  fun nullRd () = openVector (fromBytes "")

  fun nullWr () =
    let val closed = ref false
    in
      augmentWriter
        (WR {name = "<nullWr>", chunkSize = 1, writeVec = SOME (whileOpen closed VectorSlice.length),
             writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE, block = SOME ignore,
             canOutput = SOME (fn () => true), getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
             close = fn () => closed := true, ioDesc = NONE})
    end

  fun fileReader (name, fd) =
    let val position = File_.ifSeekable fd (fn () => File_.position fd)
    in
      augmentReader
        (RD {name = name, chunkSize = C_.scratchSize, readVec = SOME (fn n => fromBytes (File_.read (fd, n))),
             readArr = NONE, readVecNB = NONE, readArrNB = NONE, block = NONE,
             canInput = SOME (fn () => OS_IO_.isReadable fd),
             avail = fn () => Option.map (fn here => File_.endPosition fd - here ()) position,
             getPos = position, verifyPos = position, setPos = File_.ifSeekable fd (File_.setPosition fd),
             endPos = File_.ifSeekable fd (fn () => File_.endPosition fd),
             close = fn () => File_.close fd, ioDesc = SOME (OS_IO_.Descriptor fd)})
    end

  fun fileWriter (name, fd) =
    let
      val position = File_.ifSeekable fd (fn () => File_.position fd)
      fun write slice = let val (v, start, n) = VectorSlice.base slice in File_.write (fd, toBytes v, start, n) end
    in
      augmentWriter
        (WR {name = name, chunkSize = C_.scratchSize, writeVec = SOME write,
             writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE, block = NONE, canOutput = NONE,
             getPos = position, verifyPos = position, setPos = File_.ifSeekable fd (File_.setPosition fd),
             endPos = File_.ifSeekable fd (fn () => File_.endPosition fd),
             close = fn () => File_.close fd, ioDesc = SOME (OS_IO_.Descriptor fd)})
    end
end
