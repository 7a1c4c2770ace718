(* Buffered streams of bytes, functional and imperative.

   A stream on a file calls the system directly. Its reader or writer, with all of those records'
   operations, is made only if the program asks for it. *)
functor Streams_ (type elem type vector val prefix : string) =
struct
  structure Prim = PrimIO_ (type elem = elem type vector = vector)
  fun failure (name, function, cause) = IO.Io {name = name, function = prefix ^ function, cause = cause}
  fun reporting (name, function) action = action () handle cause => raise failure (name, function, cause)
  val empty = Prim.fromBytes ""

  structure StreamIO =
  struct
    open Prim
    datatype 'a device = File of int32_ | Custom of 'a

    (* A chunk is what one read gave, and the number of bytes before it. An empty one, other than
       the first, stands for an end of file. *)
    datatype state = Active | Truncated | Closed
    type source = {name : string, device : reader device, state : state ref, consumed : int ref}
    datatype chunk = Chunk of {data : vector, offset : int, next : chunk option ref, source : source}
    datatype instream = In of chunk * int

    fun chunk (source : source, data) =
      Chunk {data = data, offset = !(#consumed source), next = ref NONE, source = source}
      before #consumed source := !(#consumed source) + Vector.length data
    fun makeIn (name, device, data) =
      In (chunk ({name = name, device = device, state = ref Active, consumed = ref 0}, data), 0)
    fun mkInstream (reader as RD {name, ...}, data) = makeIn (name, Custom (augmentReader reader), data)

    fun read (File fd) = (if fd = 0 then Exit_.flushAll () else (); fromBytes (File_.read (fd, C_.scratchSize)))
      | read (Custom (RD {readVec = SOME read, chunkSize, ...})) = read chunkSize
      | read (Custom _) = raise IO.BlockingNotSupported

    fun following (Chunk {next = ref (SOME next), ...}) = next
      | following (Chunk {next, source as {name, device, state, ...}, ...}) =
          if !state <> Active then chunk (source, empty)
          else
            let val new = chunk (source, reporting (name, "input") (fn () => read device))
            in next := SOME new; new end

    fun dataOf (Chunk {data, ...}) = data
    fun sourceOf (In (Chunk {source, ...}, _)) = source
    fun left (In (chunk, i)) = Vector.length (dataOf chunk) - i

    (* The same stream, in a chunk with data left, or else just past an end of file. *)
    fun filled (stream as In (chunk, _)) = if left stream > 0 then stream else In (following chunk, 0)
    fun take (In (chunk, i), n) = (VectorSlice.slice (dataOf chunk, i, SOME n), In (chunk, i + n))

    fun endOfStream stream = left (filled stream) = 0
    fun input1 stream =
      let val stream as In (chunk, i) = filled stream
      in if left stream = 0 then NONE else SOME (Vector.sub (dataOf chunk, i), In (chunk, i + 1)) end
    fun input stream =
      let
        val stream = filled stream
        val (slice, rest) = take (stream, left stream)
      in
        (VectorSlice.vector slice, rest)
      end

    (* Reads up to an end of file, or until `wanted` says how much of a chunk is still needed. *)
    fun gather wanted stream =
      let
        fun finish (pieces, rest) = (VectorSlice.concat (rev pieces), rest)
        fun loop (pieces, count, stream) =
          let
            val stream = filled stream
            val (all, rest) = take (stream, left stream)
          in
            if left stream = 0 then finish (pieces, stream)
            else
              case wanted (count, all) of
                SOME n => let val (last, rest) = take (stream, n) in finish (last :: pieces, rest) end
              | NONE => loop (all :: pieces, count + left stream, rest)
          end
      in
        loop ([], 0, stream)
      end
    fun inputAll stream = gather (fn _ => NONE) stream
    fun inputN (stream, n) =
      if n < 0 then raise Size
      else if n = 0 then (empty, stream)
      else gather (fn (count, all) => if n - count <= VectorSlice.length all then SOME (n - count) else NONE) stream

    fun readerOf ({name, device = File fd, ...} : source) = fileReader (name, fd)
      | readerOf {device = Custom reader, ...} = reader

    fun canInput (stream as In (Chunk {next, source, ...}, _), n) =
      if n < 0 then raise Size
      else if left stream > 0 orelse isSome (!next) orelse !(#state source) <> Active then
        SOME (Int.min (n, left (filled stream)))
      else
        case readerOf source of
          RD {readVecNB = SOME read, chunkSize, ...} =>
            Option.mapPartial (fn data => (next := SOME (chunk (source, data)); canInput (stream, n)))
              (reporting (#name source, "canInput") (fn () => read chunkSize))
        | _ => raise failure (#name source, "canInput", IO.NonblockingNotSupported)

    fun closeIn stream =
      let val {name, device, state, ...} = sourceOf stream
      in
        if !state = Closed then ()
        else
          (state := Closed;
           reporting (name, "closeIn")
             (fn () => case device of File fd => File_.close fd | Custom (RD r) => #close r ()))
      end

    fun active (function, source as {name, state, ...} : source) =
      if !state = Active then readerOf source else raise failure (name, function, IO.ClosedStream)

    fun getReader (stream as In (first, _)) =
      let
        val reader = active ("getReader", sourceOf stream)
        fun later (Chunk {next = ref (SOME next), ...}) = dataOf next :: later next
          | later _ = []
      in
        #state (sourceOf stream) := Truncated;
        (reader, Vector.concat (VectorSlice.vector (#1 (take (stream, left stream))) :: later first))
      end

    fun filePosIn (In (Chunk {offset, source, ...}, i)) =
      case active ("filePosIn", source) of
        RD {getPos = SOME here, ...} => here () - (!(#consumed source) - offset - i)
      | _ => raise failure (#name source, "filePosIn", IO.RandomAccessNotSupported)

    (* `used` is also the stream's identity. *)
    datatype outstream = Out of
      {name : string, device : writer device, buffer : vector, used : int ref,
       mode : IO.buffer_mode ref, state : state ref}
    type out_pos = outstream * pos

    fun write (File fd, data, start, n) = File_.write (fd, toBytes data, start, n)
      | write (Custom (WR {writeVec = SOME write, ...}), data, start, n) =
          write (VectorSlice.full (Vector_.extract (data, start, n)))
      | write _ = raise IO.BlockingNotSupported
    fun writeAll (device, data, start, n) =
      if n = 0 then ()
      else let val done = write (device, data, start, n) in writeAll (device, data, start + done, n - done) end

    fun flushOut (Out {name, device, buffer, used, ...}) =
      let val n = !used in used := 0; reporting (name, "flushOut") (fn () => writeAll (device, buffer, 0, n)) end

    fun makeOut (name, device, mode) =
      let
        val used = ref 0
        val stream = Out {name = name, device = device, buffer = fromBytes (blankString_ 16384),
                          used = used, mode = ref mode, state = ref Active}
      in
        Exit_.streams := (used, fn () => flushOut stream) :: !Exit_.streams; stream
      end
    fun mkOutstream (writer as WR {name, ...}, mode) = makeOut (name, Custom (augmentWriter writer), mode)

    fun output (stream as Out {name, device, buffer, used, mode, state}, data) =
      let val n = Vector.length data
      in
        if !state <> Active then raise failure (name, "output", IO.ClosedStream) else ();
        if n > Vector.length buffer - !used then flushOut stream else ();
        if n > Vector.length buffer then reporting (name, "output") (fn () => writeAll (device, data, 0, n))
        else (Vector_.blit (data, 0, buffer, !used, n); used := !used + n);
        case !mode of
          IO.BLOCK_BUF => ()
        | IO.LINE_BUF => if Char.contains (toBytes data) #"\n" then flushOut stream else ()
        | IO.NO_BUF => flushOut stream
      end
    fun output1 (stream as Out {buffer, used, mode, state, ...}, x) =
      if !mode = IO.BLOCK_BUF andalso !state = Active andalso below_ (!used, Vector.length buffer)
      then (Vector_.set (buffer, !used, x); used := next_ (!used))
      else output (stream, Vector_.filled (1, x))

    fun retire (stream as Out {used, state, ...}, final) =
      (flushOut stream;
       state := final;
       Exit_.streams := List.filter (fn (identity, _) => identity <> used) (!Exit_.streams))
    fun closeOut (stream as Out {name, device, state, ...}) =
      if !state = Closed then ()
      else
        (retire (stream, Closed);
         reporting (name, "closeOut")
           (fn () => case device of File fd => File_.close fd | Custom (WR w) => #close w ()))

    fun getBufferMode (Out {mode, ...}) = !mode
    fun setBufferMode (stream as Out {mode, ...}, new) = (if new = IO.NO_BUF then flushOut stream else (); mode := new)

    fun writerOf (function, stream as Out {name, device, state, ...}) =
      if !state <> Active then raise failure (name, function, IO.ClosedStream)
      else (flushOut stream; case device of File fd => fileWriter (name, fd) | Custom writer => writer)
    fun getWriter stream = (writerOf ("getWriter", stream), getBufferMode stream) before retire (stream, Truncated)
    fun getPosOut stream =
      case writerOf ("getPosOut", stream) of
        WR {getPos = SOME here, ...} => (stream, here ())
      | WR {name, ...} => raise failure (name, "getPosOut", IO.RandomAccessNotSupported)
    fun setPosOut (stream, at) =
      case writerOf ("setPosOut", stream) of
        WR {setPos = SOME move, ...} => (move at; stream)
      | WR {name, ...} => raise failure (name, "setPosOut", IO.RandomAccessNotSupported)
    fun filePosOut (_, at) = at
  end

  local structure S = StreamIO in
    type elem = elem
    type vector = vector

    (* A functional stream taken apart, so that reading one element allocates nothing. *)
    datatype instream = Cursor of S.chunk ref * int ref
    datatype outstream = Redirectable of S.outstream ref

    fun mkInstream (S.In (chunk, i)) = Cursor (ref chunk, ref i)
    fun getInstream (Cursor (chunk, i)) = S.In (!chunk, !i)
    fun setInstream (Cursor (chunk, i), S.In (newChunk, newIndex)) = (chunk := newChunk; i := newIndex)
    fun advance read stream =
      let val (result, rest) = read (getInstream stream) in setInstream (stream, rest); result end

    fun input stream = advance S.input stream
    fun inputAll stream = advance S.inputAll stream
    fun inputN (stream, n) = advance (fn s => S.inputN (s, n)) stream
    fun input1 (stream as Cursor (chunk, i)) =
      let val (data, at) = (S.dataOf (!chunk), !i)
      in
        if below_ (at, Vector.length data) then (i := next_ at; SOME (Vector_.element (data, at)))
        else
          (chunk := S.following (!chunk);
           i := 0;
           if Vector.length (S.dataOf (!chunk)) = 0 then NONE else input1 stream)
      end
    fun lookahead stream = Option.map #1 (S.input1 (getInstream stream))
    fun canInput (stream, n) = S.canInput (getInstream stream, n)
    fun endOfStream stream = S.endOfStream (getInstream stream)
    fun closeIn stream =
      let val current = getInstream stream
      in S.closeIn current; setInstream (stream, S.In (S.chunk (S.sourceOf current, empty), 0)) end

    fun mkOutstream stream = Redirectable (ref stream)
    fun getOutstream (Redirectable stream) = !stream
    fun setOutstream (Redirectable stream, new) = stream := new
    fun output (stream, data) = S.output (getOutstream stream, data)
    fun output1 (stream, x) = S.output1 (getOutstream stream, x)
    fun flushOut stream = S.flushOut (getOutstream stream)
    fun closeOut stream = S.closeOut (getOutstream stream)
    fun getPosOut stream = S.getPosOut (getOutstream stream)
    fun setPosOut (stream, at) = setOutstream (stream, S.setPosOut at)

    fun fileIn (name, fd) = mkInstream (S.makeIn (name, S.File fd, empty))
    fun fileOut (name, fd) =
      mkOutstream (S.makeOut (name, S.File fd, if File_.isatty fd = 1 then IO.LINE_BUF else IO.BLOCK_BUF))
    fun opened (function, name, flags) = (name, reporting (name, function) (fn () => File_.openFile (name, flags)))
    fun openIn name = fileIn (opened ("openIn", name, File_.forReading))
    fun openOut name = fileOut (opened ("openOut", name, File_.forWriting))
    fun openAppend name = fileOut (opened ("openAppend", name, File_.forAppending))
  end
end
