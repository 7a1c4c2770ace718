val t = Time.fromMilliseconds 1234567
val () = line (list LargeInt.toString [Time.toSeconds t, Time.toMicroseconds t] ^ list (fn n => Time.fmt n t) [0, 2, 5] ^ Real.toString (Time.toReal t))
val () = table (option Time.toString) Time.fromString ["1.5", " ~.25s", "7", "x"]
val () = line (Time.toString (Time.- (Time.zeroTime, Time.+ (t, Time.fromReal 0.5))) ^ order (Time.compare (t, Time.now ())))
val (cpu, wall) = (Timer.startCPUTimer (), Timer.startRealTimer ())
val () = OS.Process.sleep (Time.fromMilliseconds 20)
val () = line (list bool [Time.>= (Timer.checkRealTimer wall, Time.fromMilliseconds 10), Time.>= (#usr (Timer.checkCPUTimer cpu), Time.zeroTime)])
