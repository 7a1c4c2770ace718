(* Machine integers and words: calls, a sieve, and a checksum. *)
fun tak (x, y, z) = if y < x then tak (tak (x - 1, y, z), tak (y - 1, z, x), tak (z - 1, x, y)) else z

fun primes limit =
  let
    val composite = Array.array (limit, false)
    fun strike (i, step) = if i < limit then (Array.update (composite, i, true); strike (i + step, step)) else ()
    fun loop (i, count) =
      if i = limit then count
      else if Array.sub (composite, i) then loop (i + 1, count)
      else (strike (i * i, i); loop (i + 1, count + 1))
  in
    loop (2, 0)
  end

fun longestChain limit =
  let
    fun steps (1, count) = count
      | steps (n, count) = steps (if n mod 2 = 0 then n div 2 else 3 * n + 1, count + 1)
    fun loop (n, best) = if n > limit then best else loop (n + 1, Int.max (best, steps (n, 0)))
  in
    loop (1, 0)
  end

fun checksum bytes =
  let
    fun bit (0, w) = w
      | bit (k, w) = bit (k - 1, Word32.xorb (Word32.>> (w, 0w1), if Word32.andb (w, 0w1) = 0w1 then 0wxedb88320 else 0w0))
    val table = Vector.tabulate (256, fn i => bit (8, Word32.fromInt i))
    fun step (byte, crc) =
      Word32.xorb (Word32.>> (crc, 0w8), Vector.sub (table, Word8.toInt (Word8.xorb (byte, Word8.fromLarge (Word32.toLarge crc)))))
  in
    Word32.toInt (Word8Vector.foldl step 0wxffffffff bytes)
  end

fun main () =
  app (fn n => print (Int.toString n ^ "\n"))
    [tak (32, 22, 10), primes 10000000, longestChain 500000, checksum (Word8Vector.tabulate (30000000, Word8.fromInt))]

val () = main ()
