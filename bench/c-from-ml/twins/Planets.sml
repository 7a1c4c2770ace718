(* n-body on ML's own data: a vector of records. *)
type body = {x : real ref, y : real ref, z : real ref, vx : real ref, vy : real ref, vz : real ref, mass : real ref}

val count = 5
val bodies : body vector =
  Vector.tabulate (count, fn _ =>
    {x = ref 0.0, y = ref 0.0, z = ref 0.0, vx = ref 0.0, vy = ref 0.0, vz = ref 0.0, mass = ref 0.0})
fun body i = Vector.sub (bodies, i)
fun for (low, high) f = if low < high then (f low; for (low + 1, high) f) else ()
fun bump (place, amount : real) = place := !place + amount

fun place i =
  let val (b, r) = (body i, real i)
  in
    #x b := (5.0 * r); #y b := (Math.sin r); #z b := (0.1 * r);
    #vy b := (if i = 0 then 0.0 else Math.sqrt (8.0 / r));
    #mass b := (if i = 0 then 40.0 else 0.01 / r)
  end

fun attract dt (a : body, b : body) =
  let
    val dx = !(#x a) - !(#x b)
    val dy = !(#y a) - !(#y b)
    val dz = !(#z a) - !(#z b)
    val square = dx * dx + dy * dy + dz * dz
    val scale = dt / (square * Math.sqrt square)
    val (onA, onB) = (~ scale * !(#mass b), scale * !(#mass a))
  in
    bump (#vx a, dx * onA); bump (#vy a, dy * onA); bump (#vz a, dz * onA);
    bump (#vx b, dx * onB); bump (#vy b, dy * onB); bump (#vz b, dz * onB)
  end

fun move dt (b : body) =
  (bump (#x b, dt * !(#vx b)); bump (#y b, dt * !(#vy b));
   bump (#z b, dt * !(#vz b)))

fun step dt =
  (for (0, count) (fn i => for (i + 1, count) (fn j => attract dt (body i, body j)));
   for (0, count) (fn i => move dt (body i)))

fun main () =
  (for (0, count) place;
   for (0, 10000000) (fn _ => step 0.01);
   for (0, count) (fn i => print (Real.toString (!(#x (body i))) ^ "\n")))

val () = main ()
