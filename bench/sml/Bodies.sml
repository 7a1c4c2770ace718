(* Floating point in records and arrays: gravitating bodies, then a product of matrices. *)
type body = {mass : real, position : real array, velocity : real array}

fun for (low, high) f = if low < high then (f low; for (low + 1, high) f) else ()

fun body i : body =
  {mass = 1.0 + real (i mod 5),
   position = Array.tabulate (3, fn k => 10.0 * Math.sin (real (i * (k + 2) + k))),
   velocity = Array.array (3, 0.0)}

fun attract dt (a : body, b : body) =
  let
    fun gap k = Array.sub (#position a, k) - Array.sub (#position b, k)
    val (dx, dy, dz) = (gap 0, gap 1, gap 2)
    val square = dx * dx + dy * dy + dz * dz + 0.1
    val scale = dt / (square * Math.sqrt square)
    fun push (v, factor) =
      (Array.update (v, 0, Array.sub (v, 0) + dx * factor);
       Array.update (v, 1, Array.sub (v, 1) + dy * factor);
       Array.update (v, 2, Array.sub (v, 2) + dz * factor))
  in
    push (#velocity a, ~ scale * #mass b); push (#velocity b, scale * #mass a)
  end

fun step dt bodies =
  let val n = Vector.length bodies
  in
    for (0, n) (fn i => for (i + 1, n) (fn j => attract dt (Vector.sub (bodies, i), Vector.sub (bodies, j))));
    Vector.app (fn {position, velocity, ...} : body =>
                  Array.modifyi (fn (k, x) => x + dt * Array.sub (velocity, k)) position) bodies
  end

fun square m =
  let
    val n = Array2.nRows m
    fun dot (r, c, k, sum) =
      if k = n then sum else dot (r, c, k + 1, sum + Array2.sub (m, r, k) * Array2.sub (m, k, c))
  in
    Array2.tabulate Array2.RowMajor (n, n, fn (r, c) => dot (r, c, 0, 0.0))
  end

fun show x = print (Real.fmt (StringCvt.SCI (SOME 5)) x ^ "\n")

fun main () =
  let val bodies = Vector.tabulate (100, body)
  in
    for (0, 4000) (fn _ => step 0.0001 bodies);
    show (Vector.foldl (fn (b, sum) => sum + Array.foldl op + 0.0 (#position b)) 0.0 bodies);
    show (Array2.fold Array2.RowMajor op + 0.0
            (square (Array2.tabulate Array2.RowMajor (400, 400, fn (r, c) => 1.0 / real (r + c + 1)))))
  end

val () = main ()
