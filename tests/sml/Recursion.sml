val rec even = fn 0 => true | n => odd (n - 1) and odd = fn 0 => false | n => even (n - 1)
fun ackermann 0 n = n + 1 | ackermann m 0 = ackermann (m - 1) 1 | ackermann m n = ackermann (m - 1) (ackermann m (n - 1))
val x = 1
val x = 2 and y = x
val rec count : int list -> int = fn [] => 0 | _ :: rest => 1 + count rest
val () = line (bool (even 1001) ^ ints [ackermann 2 3, x, y, count [4, 5]])
