(* Arrays and reals: a Fourier transform, Mandelbrot's set, edit distance, a knapsack and a sort. *)
fun for (low, high) body = if low >= high then () else (body low; for (low + 1, high) body)

type complex = {re : real, im : real}
fun add (a : complex, b : complex) = {re = #re a + #re b, im = #im a + #im b}
fun sub (a : complex, b : complex) = {re = #re a - #re b, im = #im a - #im b}
fun mul ({re = a, im = b}, {re = c, im = d}) : complex = {re = a * c - b * d, im = a * d + b * c}
fun norm ({re, im} : complex) = re * re + im * im

fun fft v =
  if Vector.length v = 1 then v
  else
    let
      val half = Vector.length v div 2
      fun part offset = fft (Vector.tabulate (half, fn i => Vector.sub (v, 2 * i + offset)))
      fun turn (k, z) =
        let val angle = ~Math.pi * real k / real half
        in mul ({re = Math.cos angle, im = Math.sin angle}, z) end
      val (even, odd) = (part 0, Vector.mapi turn (part 1))
      fun combine f = Vector.mapi (fn (k, z) => f (z, Vector.sub (odd, k))) even
    in Vector.concat [combine add, combine sub] end

fun escape c =
  let fun loop (z, n) = if n = 200 orelse norm z > 4.0 then n else loop (add (mul (z, z), c), n + 1)
  in loop (c, 0) end

fun distance (a, b) =
  let val table = Array2.tabulate Array2.RowMajor (size a + 1, size b + 1, op+)
      fun at (i, j) = Array2.sub (table, i, j)
  in
    for (0, size a) (fn i => for (0, size b) (fn j =>
      Array2.update (table, i + 1, j + 1,
        if String.sub (a, i) = String.sub (b, j) then at (i, j)
        else 1 + Int.min (at (i, j), Int.min (at (i + 1, j), at (i, j + 1))))));
    at (size a, size b)
  end

fun knapsack (items, room) =
  let val best = Array.array (room + 1, 0)
      fun consider {weight, worth} =
        let val w = ref room
        in
          while !w >= weight do
            (Array.update (best, !w, Int.max (Array.sub (best, !w), Array.sub (best, !w - weight) + worth));
             w := !w - 1)
        end
  in app consider items; Array.sub (best, room) end

fun sort less a =
  let
    fun swap (i, j) = let val x = Array.sub (a, i) in Array.update (a, i, Array.sub (a, j)); Array.update (a, j, x) end
    fun range (low, high) =
      if high - low < 2 then ()
      else
        let val (pivot, split) = (Array.sub (a, high - 1), ref low)
        in
          for (low, high - 1) (fn i => if less (Array.sub (a, i), pivot) then (swap (i, !split); split := !split + 1) else ());
          swap (!split, high - 1); range (low, !split); range (!split + 1, high)
        end
  in range (0, Array.length a) end

fun show n = print (Int.toString n ^ "\n")
fun scramble i = (i * i mod 1000003 * 7919 + i) mod 1000003

fun main () =
  let
    val signal = Vector.tabulate (16384, fn i => {re = real (scramble i mod 10), im = 0.0})
    fun strand salt = CharVector.tabulate (1000, fn i => String.sub ("acgt", scramble (i + salt) mod 4))
    val numbers = Array.tabulate (1000000, real o scramble)
    val total = ref 0
    fun tally n = total := !total + n
  in
    for (0, 20) (fn k => tally (round (Math.sqrt (norm (Vector.sub (fft signal, k))))));
    for (0, 700) (fn y => for (0, 700) (fn x => tally (escape {re = real x / 280.0 - 2.0, im = real y / 280.0 - 1.25})));
    for (0, 20) (fn k => tally (distance (strand k, strand (5000 * k))));
    show (!total);
    show (knapsack (List.tabulate (1000, fn i => {weight = 1 + scramble i mod 300, worth = scramble (i + 9) mod 500}), 50000));
    sort Real.< numbers;
    show (floor (Array.sub (numbers, 500000)))
  end

val () = main ()
