val name = OS.FileSys.tmpName ()
fun write (opener, text) = let val out = opener name in TextIO.output (out, text); TextIO.output1 (out, #"!"); TextIO.closeOut out end
val () = (write (TextIO.openOut, "one\ntwo\n"); write (TextIO.openAppend, "three"))
val file = TextIO.openIn name
val () = line (option str (TextIO.lookahead file) ^ option str (TextIO.input1 file) ^ quote (TextIO.inputN (file, 4)))
val () = line (list (option quote) (List.tabulate (3, fn _ => TextIO.inputLine file)) ^ bool (TextIO.endOfStream file))
val () = (TextIO.closeIn file; line (quote (TextIO.inputAll file)))
val long = CharVector.tabulate (200000, fn i => chr (32 + i mod 90))
val () = (write (TextIO.openOut, long); line (bool (TextIO.inputLine (TextIO.openIn name) = SOME (long ^ "!\n"))))
val out = TextIO.openOut name
val () = (TextIO.closeOut out; TextIO.output (out, "x") handle IO.Io {cause, ...} => line (exnName cause); OS.FileSys.remove name)
val () = ignore (TextIO.openIn name) handle IO.Io {function, cause = OS.SysErr (message, _), ...} => line (function ^ ": " ^ message)
