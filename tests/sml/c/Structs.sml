(* flags: --link tests/sml/c/peer.c *)
_struct Point = {x : C.float, y : C.float}
_union Number = {small : Int16.int, real : real, text : char [11]}
_struct Mixed =
  {tag : char, big : int, half : Word16.word, corners : Point.t [2], tiny : Int8.int, either : Number.t,
   flag : bool, next : Mixed.t C.ptr, name : char [5]}

val layout = _import "layout" : Int32.int -> int;
val total = _import "total" : Mixed.t C.ptr -> real;

val all : Mixed.t C.ptr = C.alloc 3
fun offset field = Word.toInt (C.address (field all) - C.address all)
val ours =
  [offset Mixed.tag, offset Mixed.big, offset Mixed.half, offset Mixed.corners, offset Mixed.tiny,
   offset Mixed.either, offset Mixed.flag, offset Mixed.next, offset Mixed.name, C.sizeOf all,
   C.sizeOf (Mixed.either all)]
val () = line (ints ours ^ " " ^ bool (ours = List.tabulate (11, layout o Int32.fromInt)))

fun fill i =
  let val m = C.add (all, i)
  in
    C.set (Mixed.big m, 1000000 * i); C.set (Mixed.half m, 0w50000); C.set (Mixed.tiny m, ~100);
    C.set (Point.y (C.add (Mixed.corners m, 1)), C.toFloat 0.5);
    C.set (Number.real (Mixed.either m), 0.25); C.set (Mixed.flag m, true);
    C.set (Mixed.next m, if i = 2 then C.null else C.add (m, 1))
  end
val () = (app fill [0, 1, 2]; line (Real.toString (total all)))

fun last m = if C.isNull (C.get (Mixed.next m)) then m else last (C.get (Mixed.next m))
val () = line (int (C.diff (last all, all)) ^ " " ^ bool (last all = C.add (all, 2)) ^ " " ^ bool (C.get (Mixed.flag all)))

val () = (C.writeString (Mixed.name all, "name"); C.update (Mixed.name all, 0, #"g"))
val text = C.fromString "caf\195\169"
val () = line (C.toString (Mixed.name all) ^ " " ^ C.readString (text, 2) ^ " " ^ int (ord (C.sub (text, 3))))

val word = C.new ()
val () = C.set (word, 0wx01020304 : Word32.word)
val () = line (list Word8.toString (Word8Vector.foldr op :: [] (C.readBytes (C.cast word, 4))))
val () = C.writeBytes (C.cast word, Word8Vector.fromList [0wxff])
val () = line (Word32.toString (C.get word))

val () = line (outcome (bool o C.isNull) (C.alloc : int -> real C.ptr) ~1)
val () = app C.free [C.cast all, C.cast word, text, C.null]
