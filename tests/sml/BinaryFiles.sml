val name = OS.FileSys.tmpName ()
val data = Word8Vector.tabulate (70000, Word8.fromInt)
val out = BinIO.openOut name
val () = (BinIO.output1 (out, 0w255); BinIO.output (out, data); BinIO.closeOut out; line (Position.toString (OS.FileSys.fileSize name)))
val file = BinIO.openIn name
val () = line (option Word8.toString (BinIO.input1 file) ^ int (Word8Vector.length (BinIO.inputN (file, 66000))))
val () = line (int (Word8Vector.length (BinIO.inputAll file)) ^ option Word8.toString (BinIO.input1 file))
val () = (BinIO.closeIn file; OS.FileSys.remove name)
