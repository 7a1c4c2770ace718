fun f 0 = 1
  | g n = 2 (* error: this clause defines `g` *)
