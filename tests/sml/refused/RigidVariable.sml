fun f (x : 'a) : int = x (* error: found:    'a *)
