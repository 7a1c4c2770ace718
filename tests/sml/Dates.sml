val d = Date.fromTimeUniv (Time.fromSeconds 951782400)
val () = line (Date.toString d ^ Date.fmt " %Y-%m-%d %j %A %%" d ^ ints [Date.year d, Date.day d, Date.yearDay d])
val later = Date.date {year = 1999, month = Date.Dec, day = 32, hour = 25, minute = 0, second = 61, offset = SOME Time.zeroTime}
val () = line (Date.toString later ^ " " ^ Time.toString (Date.toTime later) ^ order (Date.compare (later, d)))
val () = table (option Date.toString) Date.fromString ["Tue Feb 29 01:02:03 2000", "Feb 29"]
