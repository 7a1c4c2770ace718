fun spin (0, a, b, c, d, e, f, g) x y z w = [a, b, c, d, e, f, g, floor x, floor y, size z, size w]
  | spin (n, a, b, c, d, e, f, g) x y z w = other (n - 1, b, c, d, e, f, g, a, 1, 2) y x w z
and other (n, a, b, c, d, e, f, g, p, q) x y z w = spin (n, a + p, b, c, d, e, f, g + q) (x + 1.0) y z w
val () = line (ints (spin (1000, 1, 2, 3, 4, 5, 6, 7) 0.5 9.5 "a" "bcd"))
