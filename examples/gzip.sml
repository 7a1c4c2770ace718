(* Compresses standard input with zlib, as gzip does:
       jflint build examples/gzip.sml -lz -o gzip *)

type uint = Word32.word

_struct Stream =
  {nextIn : Word8.word C.ptr, availIn : uint, totalIn : word,
   nextOut : Word8.word C.ptr, availOut : uint, totalOut : word,
   message : char C.ptr, state : C.void C.ptr,
   allocate : C.void C.ptr, release : C.void C.ptr, opaque : C.void C.ptr,
   dataType : Int32.int, checksum : word, reserved : word}

val version = _import "zlibVersion" : unit -> char C.ptr;
val start =
  _import "deflateInit2_" :
    Stream.t C.ptr * Int32.int * Int32.int * Int32.int * Int32.int * Int32.int * char C.ptr * Int32.int
    -> Int32.int;
val deflate = _import "deflate" : Stream.t C.ptr * Int32.int -> Int32.int;
val finish = _import "deflateEnd" : Stream.t C.ptr -> Int32.int;

val (level, method, gzipWindow, memory, strategy) = (6, 8, 31, 8, 0) : Int32.int * Int32.int * Int32.int * Int32.int * Int32.int
val chunk = 65536
val stream : Stream.t C.ptr = C.new ()
val input : Word8.word C.ptr = C.alloc chunk
val output : Word8.word C.ptr = C.alloc chunk

(* Writes what zlib has for us, until it leaves room in the buffer. *)
fun drain flush =
  let
    val () = (C.set (Stream.nextOut stream, output); C.set (Stream.availOut stream, Word32.fromInt chunk))
    val () = if deflate (stream, flush) = ~2 then raise Fail "the stream is damaged" else ()
    val room = Word32.toInt (C.get (Stream.availOut stream))
  in
    print (Byte.bytesToString (C.readBytes (output, chunk - room)));
    if room = 0 then drain flush else ()
  end

fun pump () =
  let val bytes = Byte.stringToBytes (TextIO.inputN (TextIO.stdIn, chunk))
  in
    C.writeBytes (input, bytes);
    C.set (Stream.nextIn stream, input);
    C.set (Stream.availIn stream, Word32.fromInt (Word8Vector.length bytes));
    if Word8Vector.length bytes = 0 then drain 4 else (drain 0; pump ())
  end

val () =
  case start (stream, level, method, gzipWindow, memory, strategy, version (), Int32.fromInt (C.sizeOf stream)) of
    0 => (pump (); ignore (finish stream); C.free input; C.free output; C.free stream)
  | status => raise Fail ("zlib gave " ^ Int32.toString status)
