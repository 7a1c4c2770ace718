fun f x = x x (* error: would have to contain itself *)
