(* flags: --link tests/sml/c/peer.c *)
val hypot = _import "hypot" : real * real -> real;
line (Real.toString (hypot (3.0, 4.0)));
val cosine = _import "cosf" pure external : C.float -> C.float;
and isDigit = _import "isdigit" cdecl : char -> bool;
val () = line (Real.toString (C.fromFloat (cosine (C.toFloat 0.0))) ^ " " ^ list bool (map isDigit [#"7", #"x"]))
val () = line (Int32.toString (_import "strcmp" : string * string -> Int32.int; ("a", "a")))
val () = line (bool ((_import "getpid" : unit -> Int32.int;) () > 0))

(* One symbol at several types. *)
val () =
  line (list Int32.toString
          [(_import "widened" : Word8.word -> Int32.int;) 0w200, (_import "widened" : Int8.int -> Int32.int;) ~56,
           (_import "widened" : Word16.word -> Int32.int;) 0wxffff, (_import "widened" : bool -> Int32.int;) true])

val many =
  _import "many" : Int8.int * real * Word16.word * C.float * int * Int32.int * Word8.word * int * Int16.int
                   * Int32.int * Int8.int * int -> real;
val () = line (Real.toString (many (~1, 0.5, 0w60000, C.toFloat 0.25, 1, ~2, 0w255, 3, ~4, 5, ~6, 10000000000)))

val scale = _import "scale" : real array * int * Int32.int ref -> unit;
val (values, calls) = (Array.fromList [1.0, 2.5], ref (0 : Int32.int))
val () = (scale (values, 2, calls); scale (values, 1, calls))
val () = line (list Real.toString (Array.foldr op :: [] values) ^ " " ^ Int32.toString (!calls))

val chdir = _import "chdir" : string -> Int32.int;
val () = line (if chdir "/no/such/folder" < 0 then OS.errorName (C.errno ()) else "entered")

functor Absolute (type t) = struct val abs = _import "labs" : t -> t; end
structure Long :> sig type t val abs : t -> t val x : t val show : t -> string end =
  struct structure A = Absolute (type t = int) open A type t = int val x = ~9 val show = int end
val () = line (Long.show (Long.abs ((_import "labs" : Long.t -> Long.t;) Long.x)))
