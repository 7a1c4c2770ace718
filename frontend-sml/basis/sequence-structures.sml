structure Vector : VECTOR = struct open Vector_ type 'a vector = 'a vector end
structure Array : ARRAY = struct open Array_ type 'a array = 'a array type 'a vector = 'a vector end
structure VectorSlice : VECTOR_SLICE = VectorSlice_
structure ArraySlice : ARRAY_SLICE = ArraySlice_

val vector = Vector.fromList

(* The monomorphic sequences are the polymorphic ones at one type, which costs nothing. *)
functor Mono_ (type elem type vector) =
struct
  structure Types = struct type elem = elem type vector = vector type array = elem array end
  structure Vector : MONO_VECTOR = struct open Vector Types end
  structure Array : MONO_ARRAY = struct open Array Types end
  structure ArraySlice : MONO_ARRAY_SLICE =
    struct open ArraySlice Types type slice = elem slice type vector_slice = elem VectorSlice.slice end
  structure VectorSlice : MONO_VECTOR_SLICE = struct open VectorSlice Types type slice = elem slice end
end

local structure M = Mono_ (type elem = char type vector = string) in
  structure CharVector = M.Vector and CharVectorSlice = M.VectorSlice
  and CharArray = M.Array and CharArraySlice = M.ArraySlice
end
local structure M = Mono_ (type elem = word8_ type vector = word8_ vector) in
  structure Word8Vector = M.Vector and Word8VectorSlice = M.VectorSlice
  and Word8Array = M.Array and Word8ArraySlice = M.ArraySlice
end
local structure M = Mono_ (type elem = word32_ type vector = word32_ vector) in
  structure Word32Vector = M.Vector and Word32VectorSlice = M.VectorSlice
  and Word32Array = M.Array and Word32ArraySlice = M.ArraySlice
end
local structure M = Mono_ (type elem = word type vector = word vector) in
  structure WordVector = M.Vector and WordVectorSlice = M.VectorSlice
  and WordArray = M.Array and WordArraySlice = M.ArraySlice
end
local structure M = Mono_ (type elem = int32_ type vector = int32_ vector) in
  structure Int32Vector = M.Vector and Int32VectorSlice = M.VectorSlice
  and Int32Array = M.Array and Int32ArraySlice = M.ArraySlice
end
local structure M = Mono_ (type elem = int type vector = int vector) in
  structure IntVector = M.Vector and IntVectorSlice = M.VectorSlice
  and IntArray = M.Array and IntArraySlice = M.ArraySlice
end
local structure M = Mono_ (type elem = real type vector = real vector) in
  structure RealVector = M.Vector and RealVectorSlice = M.VectorSlice
  and RealArray = M.Array and RealArraySlice = M.ArraySlice
end
local structure M = Mono_ (type elem = bool type vector = bool vector) in
  structure BoolVector = M.Vector and BoolVectorSlice = M.VectorSlice
  and BoolArray = M.Array and BoolArraySlice = M.ArraySlice
end

structure Real64Vector = RealVector and Real64VectorSlice = RealVectorSlice
and Real64Array = RealArray and Real64ArraySlice = RealArraySlice
structure LargeRealVector = RealVector and LargeRealVectorSlice = RealVectorSlice
and LargeRealArray = RealArray and LargeRealArraySlice = RealArraySlice
structure Int64Vector = IntVector and Int64VectorSlice = IntVectorSlice
and Int64Array = IntArray and Int64ArraySlice = IntArraySlice
structure Word64Vector = WordVector and Word64VectorSlice = WordVectorSlice
and Word64Array = WordArray and Word64ArraySlice = WordArraySlice
