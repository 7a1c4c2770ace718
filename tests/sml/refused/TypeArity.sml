val x : (int, int) list = [] (* error: takes 1 argument, not 2 *)
