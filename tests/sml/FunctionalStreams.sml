structure S = TextIO.StreamIO
val source = TextIO.openString "12 3.5 rest\nlast"
val start = TextIO.getInstream source
val () = line (option int (TextIO.scanStream (Int.scan StringCvt.DEC) source) ^ option bool (TextIO.scanStream Bool.scan source))
val () = line (option Real.toString (TextIO.scanStream Real.scan source) ^ quote (TextIO.inputAll source))
val () = line (quote (#1 (S.inputN (start, 4))) ^ option (quote o #1) (S.inputLine start) ^ StringCvt.takel Char.isDigit S.input1 start)
val () = (TextIO.setInstream (source, start); line (option quote (TextIO.inputLine source)))
fun shout s = (print (String.map Char.toUpper s); size s)
val shouting = TextPrimIO.WR {name = "shout", chunkSize = 16, writeVecNB = NONE, writeArrNB = NONE,
  writeVec = SOME (shout o CharVectorSlice.vector), writeArr = SOME (shout o CharArraySlice.vector),
  block = NONE, canOutput = NONE,
  getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE, close = fn () => line "closed", ioDesc = NONE}
val out = TextIO.mkOutstream (S.mkOutstream (shouting, IO.BLOCK_BUF))
val () = (TextIO.output (out, "held\n"); line "first"; TextIO.closeOut out)
