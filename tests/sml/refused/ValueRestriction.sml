val cell = ref []
val () = cell := [1]
val () = cell := ["a"] (* error: the argument of `:=` has the wrong type *)
