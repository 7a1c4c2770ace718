structure Counter :> COUNTER = struct
  val () = print "counter\n"
  val count = ref 0
  fun next () = (count := !count + 1; !count)
end
