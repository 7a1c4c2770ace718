val free = C_.free (* error: unbound structure `C_` *)
