val r = {a = 1, a = 2} (* error: duplicate label `a` *)
