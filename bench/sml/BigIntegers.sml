(* IntInf: digits of pi by Machin's formula, and modular powers. *)
fun arccot (x : IntInf.int, unit) =
  let
    fun loop (0, _, sum) = sum
      | loop (power, n, sum) = loop (IntInf.quot (power, ~ x * x), n + 2, sum + IntInf.quot (power, n))
  in
    loop (unit div x, 1, 0)
  end

fun pi digits =
  let val unit = IntInf.pow (10, digits + 10)
  in IntInf.toString ((16 * arccot (5, unit) - 4 * arccot (239, unit)) div IntInf.pow (10, 10)) end

fun power (_, 0 : IntInf.int, _) : IntInf.int = 1
  | power (base, n, modulus) =
      let val root = power (base, n div 2, modulus)
      in root * root * (if n mod 2 = 1 then base else 1) mod modulus end

fun main () =
  let
    val digits = pi 20000
    fun isProbablePrime n = power (3, n - 1, n) = 1
    fun primesAfter (start, count) = List.filter isProbablePrime (List.tabulate (count, fn i => start + IntInf.fromInt i))
  in
    print (String.extract (digits, size digits - 30, NONE) ^ "\n");
    app (fn range => print (Int.toString (length (primesAfter range)) ^ "\n"))
      [(1000000000, 50000), (IntInf.pow (2, 512), 300)]
  end

val () = main ()
