val w : Word8.word = 0w256 (* error: out of the range of `Word8.word` *)
