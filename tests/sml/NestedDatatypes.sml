datatype 'a perfect = Done of 'a | Double of ('a * 'a) perfect
fun describe (Done x) = int x
  | describe (Double (Done (a, b))) = int (a + b)
  | describe (Double (Double _)) = "deep"
val () = line (list describe [Done 1, Double (Done (2, 3)), Double (Double (Done ((1, 2), (3, 4))))])
