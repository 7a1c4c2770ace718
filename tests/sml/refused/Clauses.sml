fun f [] = 0
  | f (x :: _) = true (* error: this result has the wrong type *)
