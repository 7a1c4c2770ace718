val () = app (fn f => table Real.toString f [0.0, 0.5, 1.0, 2.0, ~1.0]) let open Math in [sqrt, sin, cos, tan, asin, acos, atan, exp, ln, log10, sinh, cosh, tanh] end
val () = app (fn f => table Real.toString f [(2.0, 10.0), (~8.0, 0.5), (0.0, ~1.0), (~1.0, 3.0)]) [Math.pow, Math.atan2]
val () = line (list Real.toString [Math.pi, Math.e])
