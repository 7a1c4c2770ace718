fun sum [] k = k 0 | sum (x :: xs) k = sum xs (fn total => k (x + total))
fun fib n k = if n < 2 then k n else fib (n - 1) (fn a => fib (n - 2) (fn b => k (a + b)))
fun alternate (f, g) 0 x = x | alternate (f, g) n x = alternate (g, f) (n - 1) (f x)
fun iterate f 0 x = f x | iterate f n x = iterate (f o f) (n - 1) x
val () = line (sum (upto (1, 1000)) int ^ " " ^ fib 15 int)
val () = line (ints [alternate (fn x => x + 1, fn x => x * 2) 5 1, iterate (fn x => x + 1) 5 0])
