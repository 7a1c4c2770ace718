val x = let datatype t = T in T end (* error: `t` would escape its scope *)
