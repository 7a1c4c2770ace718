structure Java =
struct
  exception Exception of {class : string, message : string option}

  (* The compiler turns these into calls of Runtime_.javaLoad and Runtime_.javaRun. *)
  val load = _prim "java_load" : string -> unit
  val run = _prim "java_run" : string -> string list -> unit
end

(* `entry` is the function that the Java front end defines for one class. *)
structure Java_ =
struct
  type strings = string nullable_ array
  val some = _prim "some" : string -> string nullable_
  val isNull = _prim "is_null" : string nullable_ -> bool
  val text = _prim "non_null" : string nullable_ -> string
  val succeeded = _prim "is_null" : strings nullable_ -> bool
  val thrown = _prim "non_null" : strings nullable_ -> strings

  fun javaLoad entry =
    let
      val outcome = (Exit_.flushAll (); entry ())
      fun part i = Array.sub (thrown outcome, i)
    in
      if succeeded outcome then ()
      else raise Java.Exception {class = text (part 0),
                                 message = if isNull (part 1) then NONE else SOME (text (part 1))}
    end
  fun javaRun entry arguments = javaLoad (fn () => entry (Array.fromList (map some arguments)))
end
