val hypot = _import "hypot" : real * real -> real;
val unused = _import "hypo" : real -> real; (* error: no library defines the C function `hypo` *)
