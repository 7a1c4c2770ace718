val both = [NONE, SOME 2]
fun positive n = Option.filter (fn n => n > 0) n
val () = (table int valOf both; table int (fn x => getOpt (x, 0)) both; table bool isSome both)
val () = table (option int) Option.join [NONE, SOME NONE, SOME (SOME 1)]
val () = (table (option int) (Option.compose (~, positive)) [0, 1]; table (option int) (Option.composePartial (positive o ~, SOME)) [~1, 1])
val () = (app (Option.app (line o int)) both; table (option bool) Bool.fromString ["true", " false!", "tru"])
