(* The overloaded operators of the Definition's appendix E. *)

_overload + : 'a * 'a -> 'a as
  Int.+ and Int32.+ and Int16.+ and Int8.+ and IntInf.+ and Word.+ and Word32.+ and Word16.+ and
  Word8.+ and Real.+
_overload - : 'a * 'a -> 'a as
  Int.- and Int32.- and Int16.- and Int8.- and IntInf.- and Word.- and Word32.- and Word16.- and
  Word8.- and Real.-
_overload * : 'a * 'a -> 'a as
  Int.* and Int32.* and Int16.* and Int8.* and IntInf.* and Word.* and Word32.* and Word16.* and
  Word8.* and Real.*
_overload div : 'a * 'a -> 'a as
  Int.div and Int32.div and Int16.div and Int8.div and IntInf.div and Word.div and Word32.div and
  Word16.div and Word8.div
_overload mod : 'a * 'a -> 'a as
  Int.mod and Int32.mod and Int16.mod and Int8.mod and IntInf.mod and Word.mod and Word32.mod and
  Word16.mod and Word8.mod
_overload ~ : 'a -> 'a as
  Int.~ and Int32.~ and Int16.~ and Int8.~ and IntInf.~ and Word.~ and Word32.~ and Word16.~ and
  Word8.~ and Real.~
_overload abs : 'a -> 'a as
  Int.abs and Int32.abs and Int16.abs and Int8.abs and IntInf.abs and Real.abs
_overload < : 'a * 'a -> bool as
  Int.< and Int32.< and Int16.< and Int8.< and IntInf.< and Word.< and Word32.< and Word16.< and
  Word8.< and Real.< and Char.< and String.<
_overload <= : 'a * 'a -> bool as
  Int.<= and Int32.<= and Int16.<= and Int8.<= and IntInf.<= and Word.<= and Word32.<= and Word16.<=
  and Word8.<= and Real.<= and Char.<= and String.<=
_overload > : 'a * 'a -> bool as
  Int.> and Int32.> and Int16.> and Int8.> and IntInf.> and Word.> and Word32.> and Word16.> and
  Word8.> and Real.> and Char.> and String.>
_overload >= : 'a * 'a -> bool as
  Int.>= and Int32.>= and Int16.>= and Int8.>= and IntInf.>= and Word.>= and Word32.>= and Word16.>=
  and Word8.>= and Real.>= and Char.>= and String.>=
