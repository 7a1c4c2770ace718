structure BinIO_ = Streams_ (type elem = Word8.word type vector = Word8Vector.vector val prefix = "BinIO.")
structure BinPrimIO : PRIM_IO = BinIO_.Prim
structure BinIO : BIN_IO = BinIO_

structure TextIO_ = Streams_ (type elem = char type vector = string val prefix = "TextIO.")
structure TextPrimIO : PRIM_IO = TextIO_.Prim

structure TextIO : TEXT_IO =
struct
  open TextIO_

  structure StreamIO =
  struct
    open StreamIO
    fun outputSubstr (stream, s) = output (stream, Substring.string s)
    fun inputLine stream =
      let
        fun untilNewline (_, all) = Option.map (fn (i, _) => i + 1) (VectorSlice.findi (fn (_, c) => c = #"\n") all)
        val (line, rest) = gather untilNewline stream
      in
        if line = "" then NONE
        else SOME (if String.sub (line, size line - 1) = #"\n" then line else line ^ "\n", rest)
      end
  end

  fun scanned (stream, result) = Option.map (fn (x, rest) => (setInstream (stream, rest); x)) result
  fun scanStream scan stream = scanned (stream, scan StreamIO.input1 (getInstream stream))
  fun inputLine stream = scanned (stream, StreamIO.inputLine (getInstream stream))
  fun outputSubstr (stream, s) = output (stream, Substring.string s)
  fun openString s = mkInstream (StreamIO.mkInstream (TextPrimIO.nullRd (), s))

  val stdIn = fileIn ("<stdIn>", 0)
  val stdOut = fileOut ("<stdOut>", 1)
  val stdErr = mkOutstream (StreamIO.makeOut ("<stdErr>", StreamIO.File 2, IO.NO_BUF))
  fun print s = (output (stdOut, s); flushOut stdOut)
end

val print = TextIO.print
