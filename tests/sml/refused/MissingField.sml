val n = #z {x = 1, y = 2} (* error: found:    {x : int, y : int} *)
