val rec xs = 1 :: xs (* error: `val rec` can bind only a `fn` expression *)
