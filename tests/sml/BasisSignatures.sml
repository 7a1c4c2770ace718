functor Sum (I : INTEGER) = struct fun upTo n = I.toString (foldl I.+ (I.fromInt 0) (map I.fromInt (upto (1, n)))) end
functor Ones (W : WORD) = struct val text = W.toString (W.notb (W.fromInt 0)) end
functor Count (A : MONO_ARRAY) = struct fun length x = A.length (A.array (3, x)) end
structure A = Sum (Int32) and B = Sum (IntInf) and C = Ones (Word8) and D = Ones (Word32) and E = Count (CharArray)
structure L : LIST = List and S : STRING = String and R : REAL = Real and T : TEXT_IO = TextIO and O : OS = OS
structure V : VECTOR = Vector and U : SUBSTRING = Substring and M : MATH = Math and G : GENERAL = General
val () = line (String.concatWith " " [A.upTo 10, B.upTo 100, C.text, D.text, int (E.length #"a"), S.str (S.sub ("xy", 1))])
