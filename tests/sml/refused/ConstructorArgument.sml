fun f SOME = 1 (* error: the constructor `SOME` needs an argument *)
