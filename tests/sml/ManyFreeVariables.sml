fun run (a, b, c, d, e, f, g, h : real) name =
  let
    fun even 0 = name ^ int (a + b + c) | even n = odd (n - 1) ^ int d
    and odd 0 = name ^ int (e + f + g) | odd n = even (n - 1) ^ Real.toString h
    fun both n = let fun inner 0 = even n | inner k = inner (k - 1) ^ odd (k + a + b + c + d + e + f) in inner end
  in
    map (fn go => go 1) [even, odd, both 2]
  end
val () = app (fn k => line (list quote (run (k, 0, 1, 0, 1, 0, 7, 0.5) "n"))) [0, 1]
val () = line (list quote (run (1, 1, 1, 1, 0, 0, 0, 2.5) "m"))
