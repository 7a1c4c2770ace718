functor Try (W : WORD) = struct
  val samples = map W.fromLargeInt [0, 1, 0x7F, 0x80, ~1, 0x123456789ABCDEF0, ~0x80000000]
  val pairs = List.concat (map (fn a => map (fn b => (a, b)) samples) samples)
  val () = app (fn f => table W.toString f pairs) [W.+, W.-, W.*, W.div, W.mod, W.andb, W.orb, W.xorb, W.max]
  val () = app (fn f => app (fn n => table W.toString (fn w => f (w, n)) samples) [0w0, 0w1, 0w7, 0w8, 0w31, 0w32]) [W.<<, W.>>, W.~>>]
  val () = (table LargeInt.toString W.toLargeInt samples; table LargeInt.toString W.toLargeIntX samples; table bool W.< pairs)
  val () = table (option (W.fmt StringCvt.DEC)) W.fromString ["ff", "0wx1", "0x10", " 7g", "g", "100", "100000000"]
end
structure A = Try (Word8) and B = Try (Word32)
