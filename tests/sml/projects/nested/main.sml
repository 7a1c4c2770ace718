val () = print (Int.toString (Renamed.ticket +++ ticket) ^ "\n")
