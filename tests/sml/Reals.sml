val nan = 0.0 / 0.0
val samples = [0.0, ~0.0, 0.5, 1.5, 2.5, ~2.5, ~3.7, 1E30, Real.posInf, nan]
val () = app (fn f => table int f samples) [floor, ceil, trunc, round, Real.sign]
val () = app (fn f => table Real.toString f [0.5, 2.5, ~3.7, 1E30]) [Real.realFloor, Real.realCeil, Real.realTrunc, Real.realMod, abs, ~]
val () = app (fn f => table bool f samples) [Real.isNan, Real.isFinite, Real.isNormal]
val pairs = [(1.0, 2.0), (0.0, ~0.0), (nan, 1.0), (1.0, nan)]
val () = (app (fn f => table bool f pairs) [op <, op >=, Real.==, Real.!=, Real.?=, Real.unordered]; table order Real.compare pairs)
val () = line (list Real.toString [Real.max (nan, 1.0), Real.rem (7.5, 2.0), Real.fromManExp {man = 0.75, exp = 4}, Real.minPos, Real.maxFinite])
val () = line (LargeInt.toString (Real.toLargeInt IEEEReal.TO_ZERO 1E25) ^ " " ^ Real.fmt StringCvt.EXACT (Real.fromLargeInt (IntInf.pow (7, 40))))
