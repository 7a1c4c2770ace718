fun f x =
  (if x then 1) (* error: expected `else`, found `)` *)
