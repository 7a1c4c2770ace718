datatype t = T of 'a (* error: unbound type variable `'a` *)
