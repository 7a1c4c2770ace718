_struct A = {x : int, inner : A.t} (* error: `A.t` has no layout in C *)
