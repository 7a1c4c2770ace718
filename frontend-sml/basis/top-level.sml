local
  fun quoted s = concat ["\"", String.toString s, "\""]
  fun optional _ NONE = "NONE" | optional show (SOME x) = "SOME " ^ show x
in
  fun exnMessage (Fail message) = "Fail " ^ quoted message
    | exnMessage (IO.Io {cause, function, name}) =
        concat ["Io {cause = ", exnMessage cause, ", function = ", quoted function, ", name = ", quoted name, "}"]
    | exnMessage (OS.SysErr (message, code)) =
        concat ["SysErr (", quoted message, ", ", optional OS.errorName code, ")"]
    | exnMessage (Java.Exception {class, message}) =
        concat ["Java.Exception {class = ", quoted class, ", message = ", optional quoted message, "}"]
    | exnMessage other = exnName other
end

signature GENERAL =
sig
  eqtype unit
  type exn = exn
  exception Bind
  exception Match
  exception Chr
  exception Div
  exception Domain
  exception Fail of string
  exception Overflow
  exception Size
  exception Span
  exception Subscript
  val exnName : exn -> string
  val exnMessage : exn -> string
  datatype order = LESS | EQUAL | GREATER
  val ! : 'a ref -> 'a
  val := : 'a ref * 'a -> unit
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  val before : 'a * unit -> 'a
  val ignore : 'a -> unit
end

structure General : GENERAL =
struct
  type unit = unit
  type exn = exn
  exception Bind = Bind and Match = Match and Chr = Chr and Div = Div and Domain = Domain and Fail = Fail
  and Overflow = Overflow and Size = Size and Span = Span and Subscript = Subscript
  datatype order = datatype order
  val exnName = exnName
  val exnMessage = exnMessage
  val ! = !
  val op := = op :=
  val op o = op o
  val op before = op before
  val ignore = ignore
end

(* What compiled code refers to. *)
structure Runtime_ =
struct
  open Java_ Foreign_
  exception Bind = Bind and Match = Match
  val revAppend = List.revAppend

  (* Equal constants are one object, and most other strings differ at once. *)
  val identical = _prim "same" : string * string -> bool
  fun sameBytes (a, b) =
    identical (a, b) orelse size a = 0
    orelse Vector_.element (a, 0) = Vector_.element (b, 0) andalso agreeing_ (a, 0, b, 0, size a) = size a
  fun stringEqual (a, b) = size a = size b andalso sameBytes (a, b)
  fun vectorEqual (a, b) =
    Vector.length a = Vector.length b
    andalso Vector_.search (fn (i, x) => x <> Vector_.element (b, i)) a = Vector.length a

  (* Where the latest exception was raised: a file's index, then 24 bits of line and 20 of column. *)
  val site = ref 0
  val sourceNames = _prim "source_names" : unit -> string list
  fun position site =
    concat [List.nth (sourceNames (), site div 0x100000000000), ":", Int.toString (site div 0x100000 mod 0x1000000),
            ":", Int.toString (site mod 0x100000)]

  fun finish () : unit = Exit_.exit 0
  fun uncaught packet : unit =
    let
      val raisedAt = position (!site)
      val report = concat ["uncaught exception ", exnMessage packet, "\n  raised at ", raisedAt, "\n"]
    in
      Exit_.flushAll (); ignore (File_.write (2, report, 0, size report)) handle OS.SysErr _ => (); Exit_.exit 1
    end
end
