fun double x = x + x;
val y = double 2.0 (* error: expected: int *)
