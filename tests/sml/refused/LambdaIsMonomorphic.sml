fun both f = (f 1,
              f "a") (* error: the argument of `f` has the wrong type *)
