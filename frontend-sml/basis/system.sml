(* The way to the C library, and the start and end of the process. Addresses are ints. *)

structure C_ =
struct
  type int32 = int32_
  val toC = Int32_.Bits.wrap
  val fromC = Int32_.Bits.signed
  val malloc = _import "malloc" : int -> int
  val free = _import "free" : int -> unit
  val strlen = _import "strlen" : int -> int
  val errno = _import "jflint_errno" : unit -> int32
  val strerror = _import "strerror" : int32 -> int
  val storeByte = _prim "raw.store" : int * char -> unit
  val storeInt = _prim "raw.store" : int * int -> unit
  val loadInt = _prim "raw.load" : int -> int
  val loadInt32 = _prim "raw.load" : int -> int32
  val toRaw = _prim "array.to_raw" : string * int * int * int -> unit
  val fromRaw = _prim "array.from_raw" : string * int * int * int -> unit

  (* For what a call reads or fills, and nothing keeps. *)
  val scratchSize = 65536
  val scratch = malloc scratchSize

  fun bytesAt (address, n) = let val s = blankString_ n in fromRaw (s, 0, address, n); s end
  fun stringAt address = bytesAt (address, strlen address)

  type syserror = int
  exception SysErr of string * syserror option
  fun errorMsg code = stringAt (strerror (toC code))
  fun failWith code = raise SysErr (errorMsg code, SOME code)
  fun fail () = failWith (fromC (errno ()))
  fun check result = if fromC result < 0 then fail () else ()
  val (interrupted, invalid) = (4, 22)

  (* Linux's error numbers, from 1 on. *)
  fun errorNames () =
    String.tokens Char.isSpace
      "EPERM ENOENT ESRCH EINTR EIO ENXIO E2BIG ENOEXEC EBADF ECHILD EAGAIN ENOMEM EACCES EFAULT \
      \ENOTBLK EBUSY EEXIST EXDEV ENODEV ENOTDIR EISDIR EINVAL ENFILE EMFILE ENOTTY ETXTBSY EFBIG \
      \ENOSPC ESPIPE EROFS EMLINK EPIPE EDOM ERANGE EDEADLK ENAMETOOLONG ENOLCK ENOSYS ENOTEMPTY ELOOP"
  fun errorName code = List.nth (errorNames (), code - 1) handle Subscript => "ERROR" ^ Int.toString code
  fun syserror name =
    case Vector.findi (fn (_, other) => other = name) (vector (errorNames ())) of
      SOME (i, _) => SOME (i + 1)
    | NONE => if String.isPrefix "ERROR" name then Int.fromString (String.extract (name, 5, NONE)) else NONE

  (* Calls f, which must not raise, with a C copy of s. *)
  fun withString s f =
    if Char.contains s #"\000" then failWith invalid
    else
      let val address = malloc (size s + 1)
      in toRaw (s, 0, address, size s); storeByte (address + size s, #"\000"); f address before free address end
end

structure Exit_ =
struct
  val terminate = _import "jflint_exit" : int32_ -> unit
  val actions : (unit -> unit) list ref = ref []
  val exiting = ref false

  (* How to flush each open output stream, by its identity. *)
  val streams : (int ref * (unit -> unit)) list ref = ref []
  fun flushAll () = app (fn (_, flush) => flush () handle _ => ()) (rev (!streams))

  fun runActions () =
    case !actions of
      [] => ()
    | action :: rest => (actions := rest; action () handle _ => (); runActions ())
  fun atExit action = if !exiting then () else actions := action :: !actions
  fun halt status = (terminate (C_.toC status); halt status)
  fun exit status = (exiting := true; runActions (); flushAll (); halt status)
end

signature COMMAND_LINE =
sig
  val name : unit -> string
  val arguments : unit -> string list
end

structure CommandLine : COMMAND_LINE =
struct
  val argc = _import "jflint_argc" : unit -> int32_
  val argv = _import "jflint_argv" : int32_ -> int
  fun all () = List.tabulate (C_.fromC (argc ()), fn i => C_.stringAt (argv (C_.toC i)))
  fun name () = case all () of name :: _ => name | [] => ""
  fun arguments () = case all () of _ :: rest => rest | [] => []
end
