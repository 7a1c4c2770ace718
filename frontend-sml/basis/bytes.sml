signature BYTE =
sig
  val byteToChar : Word8.word -> char
  val charToByte : char -> Word8.word
  val bytesToString : Word8Vector.vector -> string
  val stringToBytes : string -> Word8Vector.vector
  val unpackStringVec : Word8VectorSlice.slice -> string
  val unpackString : Word8ArraySlice.slice -> string
  val packString : Word8Array.array * int * substring -> unit
end

structure Byte : BYTE =
struct
  val byteToChar = _prim "identity" : Word8.word -> char
  val charToByte = _prim "identity" : char -> Word8.word
  val bytesToString = _prim "identity" : Word8Vector.vector -> string
  val stringToBytes = _prim "identity" : string -> Word8Vector.vector
  fun unpackStringVec slice = bytesToString (VectorSlice.vector slice)
  fun unpackString slice = bytesToString (ArraySlice.vector slice)
  fun packString (array, at, s) = Array.copyVec {src = stringToBytes (Substring.string s), dst = array, di = at}
end

signature PACK_WORD =
sig
  val bytesPerElem : int
  val isBigEndian : bool
  val subVec : Word8Vector.vector * int -> LargeWord.word
  val subVecX : Word8Vector.vector * int -> LargeWord.word
  val subArr : Word8Array.array * int -> LargeWord.word
  val subArrX : Word8Array.array * int -> LargeWord.word
  val update : Word8Array.array * int * LargeWord.word -> unit
end

(* Every target is little-endian. *)
functor PackWord_ (type t val bytesPerElem : int val isBigEndian : bool) : PACK_WORD =
struct
  structure Bits = Bits_ (type t = t)
  val (bytesPerElem, isBigEndian) = (bytesPerElem, isBigEndian)
  val read = _prim "array.read" : Word8Array.array * int -> t
  val write = _prim "array.write" : Word8Array.array * int * t -> unit
  fun offset (a, i) = if below_ (i, Array.length a div bytesPerElem) then i * bytesPerElem else raise Subscript
  fun ordered w = if isBigEndian then Bits.bswap w else w
  fun get (a, i) = ordered (read (a, offset (a, i)))
  fun subArr (a, i) = Word.fromInt (Bits.unsigned (get (a, i)))
  fun subArrX (a, i) = Word.fromInt (Bits.signed (get (a, i)))
  fun subVec (v, i) = subArr (Array_.thaw v, i)
  fun subVecX (v, i) = subArrX (Array_.thaw v, i)
  fun update (a, i, w) = write (a, offset (a, i), ordered (Bits.wrap (Word.toIntX w)))
end

structure PackWord16Big = PackWord_ (type t = word16_ val bytesPerElem = 2 val isBigEndian = true)
structure PackWord16Little = PackWord_ (type t = word16_ val bytesPerElem = 2 val isBigEndian = false)
structure PackWord32Big = PackWord_ (type t = word32_ val bytesPerElem = 4 val isBigEndian = true)
structure PackWord32Little = PackWord_ (type t = word32_ val bytesPerElem = 4 val isBigEndian = false)
structure PackWord64Big = PackWord_ (type t = word val bytesPerElem = 8 val isBigEndian = true)
structure PackWord64Little = PackWord_ (type t = word val bytesPerElem = 8 val isBigEndian = false)

signature PACK_REAL =
sig
  type real
  val bytesPerElem : int
  val isBigEndian : bool
  val toBytes : real -> Word8Vector.vector
  val fromBytes : Word8Vector.vector -> real
  val subVec : Word8Vector.vector * int -> real
  val subArr : Word8Array.array * int -> real
  val update : Word8Array.array * int * real -> unit
end

functor PackReal_ (Pack : PACK_WORD) : PACK_REAL =
struct
  open Pack
  type real = real
  fun subVec (v, i) = Real_.fromBits (Word.toIntX (Pack.subVec (v, i)))
  fun subArr (a, i) = subVec (Array_.freeze a, i)
  fun update (a, i, x) = Pack.update (a, i, Word.fromInt (Real_.toBits x))
  fun fromBytes v = subVec (v, 0)
  fun toBytes x = let val a = Array.array (bytesPerElem, 0w0) in update (a, 0, x); Array_.freeze a end
end

structure PackRealBig = PackReal_ (PackWord64Big) and PackRealLittle = PackReal_ (PackWord64Little)
structure PackReal64Big = PackRealBig and PackReal64Little = PackRealLittle
