(* poly --script poly.sml FILE... runs the files, with the compiler's messages on standard error. *)
fun compile file =
  let
    val source = TextIO.openIn file
    val options = [PolyML.Compiler.CPOutStream (fn s => TextIO.output (TextIO.stdErr, s))]
  in
    while not (TextIO.endOfStream source) do PolyML.compiler (fn () => TextIO.input1 source, options) ()
  end;

fun finish status : unit = (TextIO.flushOut TextIO.stdOut; OS.Process.terminate status);

(app compile (List.drop (CommandLine.arguments (), 2)); finish OS.Process.success)
handle _ => finish OS.Process.failure;
