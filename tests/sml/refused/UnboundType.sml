val x : integer = 1 (* error: unbound type constructor `integer` *)
