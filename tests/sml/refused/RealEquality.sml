val b = 1.0 = 2.0 (* error: `real` does not admit equality *)
