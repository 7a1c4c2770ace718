(* stress: 101 *)
(* Limbs near their limits reach the rare corrections of long division. *)
val seed = ref 1
fun random n = (seed := !seed * 48271 mod 2147483647; !seed mod n)
fun limb () : IntInf.int = List.nth ([0, 1, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFE, 0xFFFFFFFF, IntInf.fromInt (random 1000000)], random 7)
fun number 0 = 1 + limb () | number n = number (n - 1) * 0x100000000 + limb ()
fun trial size (_, digest) =
  let val (a, b) = (number (random (2 * size)), number (random size))
  in (digest * 31 + a * b + a div b * 3 + a mod b) mod 1000000000000000003 end
val () = app (fn (size, count) => line (IntInf.toString (foldl (trial size) 0 (upto (1, count))))) [(4, 3000), (200, 40)]
val () = line (IntInf.toString (foldl (fn (i, n) => IntInf.fromInt i * n) 1 (upto (1, 100))))
