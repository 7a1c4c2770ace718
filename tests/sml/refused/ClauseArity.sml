fun f 0 y = 1
  | f n = 2 (* error: differ in their number of arguments *)
