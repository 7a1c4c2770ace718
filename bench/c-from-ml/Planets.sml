(* twin: twins/Planets.sml *)
(* n-body over an array of C structs. Its twin is the same program on ML's own data. *)
_struct Body = {x : real, y : real, z : real, vx : real, vy : real, vz : real, mass : real}

val count = 5
val bodies : Body.t C.ptr = C.alloc count
fun body i = C.add (bodies, i)
fun for (low, high) f = if low < high then (f low; for (low + 1, high) f) else ()
fun bump (place, amount : real) = C.set (place, C.get place + amount)

fun place i =
  let val (b, r) = (body i, real i)
  in
    C.set (Body.x b, 5.0 * r); C.set (Body.y b, Math.sin r); C.set (Body.z b, 0.1 * r);
    C.set (Body.vy b, if i = 0 then 0.0 else Math.sqrt (8.0 / r));
    C.set (Body.mass b, if i = 0 then 40.0 else 0.01 / r)
  end

fun attract dt (a, b) =
  let
    val dx = C.get (Body.x a) - C.get (Body.x b)
    val dy = C.get (Body.y a) - C.get (Body.y b)
    val dz = C.get (Body.z a) - C.get (Body.z b)
    val square = dx * dx + dy * dy + dz * dz
    val scale = dt / (square * Math.sqrt square)
    val (onA, onB) = (~ scale * C.get (Body.mass b), scale * C.get (Body.mass a))
  in
    bump (Body.vx a, dx * onA); bump (Body.vy a, dy * onA); bump (Body.vz a, dz * onA);
    bump (Body.vx b, dx * onB); bump (Body.vy b, dy * onB); bump (Body.vz b, dz * onB)
  end

fun move dt b =
  (bump (Body.x b, dt * C.get (Body.vx b)); bump (Body.y b, dt * C.get (Body.vy b));
   bump (Body.z b, dt * C.get (Body.vz b)))

fun step dt =
  (for (0, count) (fn i => for (i + 1, count) (fn j => attract dt (body i, body j)));
   for (0, count) (fn i => move dt (body i)))

fun main () =
  (for (0, count) place;
   for (0, 10000000) (fn _ => step 0.01);
   for (0, count) (fn i => print (Real.toString (C.get (Body.x (body i))) ^ "\n")))

val () = main ()
