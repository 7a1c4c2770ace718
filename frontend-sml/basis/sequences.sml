(* Vectors, arrays and their slices. A vector is an array that nothing updates once it is filled. *)

structure Range_ =
struct
  val maxLen = 0x7fffffff
  fun checkSize n = if within_ (n, maxLen) then () else raise Size

  fun foldl n f initial =
    let fun loop (i, result) = if i < n then loop (next_ i, f (i, result)) else result
    in loop (0, initial) end
  fun foldr n f initial =
    let fun loop (i, result) = if i >= 0 then loop (previous_ i, f (i, result)) else result
    in loop (previous_ n, initial) end

  (* The size of the part of 0 .. length that begins at start. *)
  fun count (length, start, size) =
    if not (within_ (start, length)) then raise Subscript
    else
      case size of
        NONE => length - start
      | SOME n => if within_ (n, length - start) then n else raise Subscript
end

(* What needs only a length and unchecked access to elements. *)
functor Traversals_ (type 'a t val length : 'a t -> int val element : 'a t * int -> 'a) =
struct
  fun sub (s, i) = if below_ (i, length s) then element (s, i) else raise Subscript
  fun foldli f initial s =
    let fun loop (i, result) = if i < length s then loop (next_ i, f (i, element (s, i), result)) else result
    in loop (0, initial) end
  fun foldri f initial s = Range_.foldr (length s) (fn (i, result) => f (i, element (s, i), result)) initial
  fun foldl f initial s = foldli (fn (_, x, result) => f (x, result)) initial s
  fun foldr f initial s = foldri (fn (_, x, result) => f (x, result)) initial s
  fun appi f s = foldli (fn (i, x, ()) => f (i, x)) () s
  fun app f s = foldli (fn (_, x, ()) => f x) () s

  (* The index of the first element that passes, or else the length. *)
  fun search test s =
    let fun loop i = if i < length s andalso not (test (i, element (s, i))) then loop (next_ i) else i
    in loop 0 end
  fun findi test s =
    let val i = search test s in if i < length s then SOME (i, element (s, i)) else NONE end
  fun find test s =
    let val i = search (fn (_, x) => test x) s in if i < length s then SOME (element (s, i)) else NONE end
  fun exists test s = search (fn (_, x) => test x) s < length s
  fun all test s = search (fn (_, x) => not (test x)) s = length s

  fun collate compare (a, b) =
    let
      fun loop i =
        if i >= length a orelse i >= length b then Int_.compare (length a, length b)
        else case compare (element (a, i), element (b, i)) of EQUAL => loop (next_ i) | order => order
    in
      loop 0
    end
end

functor Sequence_ (type 'a t) =
struct
  val maxLen = Range_.maxLen
  val empty = _prim "array.new" : unit -> 'a t
  val filled = _prim "array.new" : int * 'a -> 'a t
  val length = _prim "length" : 'a t -> int
  val element = _prim "element" : 'a t * int -> 'a
  val set = _prim "update" : 'a t * int * 'a -> unit
  val blit = _prim "array.copy" : 'a t * int * 'a t * int * int -> unit
  structure Traversals = Traversals_ (type 'a t = 'a t val length = length val element = element)
  open Traversals

  fun array (n, x) = (Range_.checkSize n; filled (n, x))

  (* An array of numbers can be made before any element is at hand. *)
  val isKnownToHoldNumbers = _prim "holds_numbers" : 'a t -> bool
  val zeros = _prim "array.new" : int -> 'a t

  fun tabulate (n, f) =
    let
      fun fill (s, i) = if below_ (i, length s) then (set (s, i, f i); fill (s, next_ i)) else s
      fun loop (s, i) =
        if i >= n then s
        else
          let
            val x = f i
            val s = if i = 0 then filled (n, x) else (set (s, i, x); s)
          in
            loop (s, next_ i)
          end
      val none = (Range_.checkSize n; empty ())
    in
      if isKnownToHoldNumbers none then fill (zeros n, 0) else loop (none, 0)
    end

  fun fromList [] = empty ()
    | fromList (list as first :: _) =
        let val s = array (List.length list, first)
        in List.foldl (fn (x, i) => (set (s, i, x); next_ i)) 0 list; s end

  fun extract (s, start, n) =
    if n = 0 then empty ()
    else let val part = filled (n, element (s, start)) in blit (s, start, part, 0, n); part end

  (* Joins the parts that `base` finds in the items. *)
  fun join (base : 'item -> 'a t * int * int) items =
    let
      fun size item = #3 (base item)
      fun fill whole =
        let fun place (item, at) = let val (s, start, n) = base item in blit (s, start, whole, at, n); at + n end
        in List.foldl place 0 items; whole end
      val total = List.foldl (fn (item, total) => total + size item) 0 items
    in
      case List.find (fn item => size item > 0) items of
        NONE => empty ()
      | SOME item => let val (s, start, _) = base item in fill (array (total, element (s, start))) end
    end
end

functor Slice_ (type 'a t val length : 'a t -> int val element : 'a t * int -> 'a) =
struct
  datatype 'a slice = Slice of 'a t * int * int
  fun full s = Slice (s, 0, length s)
  fun slice (s, start, size) = Slice (s, start, Range_.count (length s, start, size))
  fun subslice (Slice (s, first, n), start, size) =
    let val n = Range_.count (n, start, size) in Slice (s, first + start, n) end
  fun base (Slice (s, start, n)) = (s, start, n)
  fun length (Slice (_, _, n)) = n
  fun isEmpty s = length s = 0
  fun getItem (Slice (s, start, n)) =
    if n = 0 then NONE else SOME (element (s, start), Slice (s, next_ start, previous_ n))
  val element = fn (Slice (s, start, _), i) => element (s, Int_.Bits.add (start, i))
  structure Traversals = Traversals_ (type 'a t = 'a slice val length = length val element = element)
  open Traversals
end

structure Vector_ =
struct
  structure Core = Sequence_ (type 'a t = 'a vector)
  open Core
  fun concat [v] = v | concat vs = join (fn v => (v, 0, length v)) vs
  fun mapi f v = tabulate (length v, fn i => f (i, element (v, i)))
  fun map f v = tabulate (length v, fn i => f (element (v, i)))
  fun update (v, i, x) = (sub (v, i); let val copy = extract (v, 0, length v) in set (copy, i, x); copy end)
end

structure VectorSlice_ =
struct
  structure Core = Slice_ (open Vector_ type 'a t = 'a vector)
  open Core
  fun vector (Slice (v, start, n)) = if n = Vector_.length v then v else Vector_.extract (v, start, n)
  fun concat slices = Vector_.join base slices
  fun mapi f s = Vector_.tabulate (length s, fn i => f (i, element (s, i)))
  fun map f s = Vector_.tabulate (length s, fn i => f (element (s, i)))
end

structure Array_ =
struct
  structure Core = Sequence_ (type 'a t = 'a array)
  open Core
  val freeze = _prim "identity" : 'a array -> 'a vector
  val thaw = _prim "identity" : 'a vector -> 'a array
  fun update (a, i, x) = if below_ (i, length a) then set (a, i, x) else raise Subscript
  fun vector a = freeze (extract (a, 0, length a))
  fun copyPart (src, start, n, dst, di) = (Range_.count (length dst, di, SOME n); blit (src, start, dst, di, n))
  fun copy {src, dst, di} = copyPart (src, 0, length src, dst, di)
  fun copyVec {src, dst, di} = copy {src = thaw src, dst = dst, di = di}
  fun modifyi f a = appi (fn (i, x) => set (a, i, f (i, x))) a
  fun modify f a = appi (fn (i, x) => set (a, i, f x)) a
end

structure ArraySlice_ =
struct
  structure Core = Slice_ (open Array_ type 'a t = 'a array)
  open Core
  fun set (Slice (a, start, _), i, x) = Array_.set (a, Int_.Bits.add (start, i), x)
  fun update (s, i, x) = if below_ (i, length s) then set (s, i, x) else raise Subscript
  fun vector s = Array_.freeze (Array_.extract (base s))
  fun copy {src = Slice (a, start, n), dst, di} = Array_.copyPart (a, start, n, dst, di)
  fun copyVec {src = VectorSlice_.Slice (v, start, n), dst, di} = Array_.copyPart (Array_.thaw v, start, n, dst, di)
  fun modifyi f s = appi (fn (i, x) => set (s, i, f (i, x))) s
  fun modify f s = appi (fn (i, x) => set (s, i, f x)) s
end
