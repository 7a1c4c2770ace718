signature LIST =
sig
  datatype list = datatype list
  exception Empty
  val null : 'a list -> bool
  val length : 'a list -> int
  val @ : 'a list * 'a list -> 'a list
  val hd : 'a list -> 'a
  val tl : 'a list -> 'a list
  val last : 'a list -> 'a
  val getItem : 'a list -> ('a * 'a list) option
  val nth : 'a list * int -> 'a
  val take : 'a list * int -> 'a list
  val drop : 'a list * int -> 'a list
  val rev : 'a list -> 'a list
  val concat : 'a list list -> 'a list
  val revAppend : 'a list * 'a list -> 'a list
  val app : ('a -> unit) -> 'a list -> unit
  val map : ('a -> 'b) -> 'a list -> 'b list
  val mapPartial : ('a -> 'b option) -> 'a list -> 'b list
  val find : ('a -> bool) -> 'a list -> 'a option
  val filter : ('a -> bool) -> 'a list -> 'a list
  val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  val exists : ('a -> bool) -> 'a list -> bool
  val all : ('a -> bool) -> 'a list -> bool
  val tabulate : int * (int -> 'a) -> 'a list
  val collate : ('a * 'a -> order) -> 'a list * 'a list -> order
end

structure List : LIST =
struct
  datatype list = datatype list
  exception Empty = Empty

  fun null [] = true | null _ = false
  fun hd (x :: _) = x | hd [] = raise Empty
  fun tl (_ :: xs) = xs | tl [] = raise Empty
  fun last [x] = x | last (_ :: xs) = last xs | last [] = raise Empty
  fun getItem (x :: xs) = SOME (x, xs) | getItem [] = NONE

  fun count ([], n) = n | count (_ :: xs, n) = count (xs, next_ n)
  fun length xs = count (xs, 0)

  fun revAppend ([], ys) = ys | revAppend (x :: xs, ys) = revAppend (xs, x :: ys)
  fun rev xs = revAppend (xs, [])

  fun append ([], ys) = ys | append (x :: xs, ys) = x :: append (xs, ys)
  fun xs @ [] = xs | xs @ ys = append (xs, ys)
  fun join (xs, []) = xs
    | join ([], xs :: rest) = join (xs, rest)
    | join (x :: xs, rest) = x :: join (xs, rest)
  fun concat lists = join ([], lists)

  fun drop (xs, 0) = xs
    | drop (_ :: xs, n) = if n < 0 then raise Subscript else drop (xs, previous_ n)
    | drop ([], _) = raise Subscript
  fun take (_, 0) = []
    | take (x :: xs, n) = if n < 0 then raise Subscript else x :: take (xs, previous_ n)
    | take ([], _) = raise Subscript
  fun nth (xs, n) = case drop (xs, n) of x :: _ => x | [] => raise Subscript

  fun app _ [] = () | app f (x :: xs) = (f x : unit; app f xs)
  fun map _ [] = [] | map f (x :: xs) = f x :: map f xs
  fun foldl _ result [] = result | foldl f result (x :: xs) = foldl f (f (x, result)) xs
  fun foldr _ result [] = result | foldr f result (x :: xs) = f (x, foldr f result xs)

  fun mapPartial _ [] = []
    | mapPartial f (x :: xs) = case f x of SOME y => y :: mapPartial f xs | NONE => mapPartial f xs
  fun filter _ [] = []
    | filter test (x :: xs) = if test x then x :: filter test xs else filter test xs
  fun partition test xs =
    let
      fun loop ([], yes, no) = (rev yes, rev no)
        | loop (x :: xs, yes, no) = if test x then loop (xs, x :: yes, no) else loop (xs, yes, x :: no)
    in
      loop (xs, [], [])
    end

  fun find _ [] = NONE | find test (x :: xs) = if test x then SOME x else find test xs
  fun exists _ [] = false | exists test (x :: xs) = test x orelse exists test xs
  fun all _ [] = true | all test (x :: xs) = test x andalso all test xs

  fun tabulate (n, f) =
    let fun from i = if i < n then f i :: from (next_ i) else []
    in if n < 0 then raise Size else from 0 end

  fun collate compare (x :: xs, y :: ys) =
        (case compare (x, y) of EQUAL => collate compare (xs, ys) | order => order)
    | collate _ ([], []) = EQUAL
    | collate _ ([], _) = LESS
    | collate _ (_, []) = GREATER
end

val op @ = List.@
val app = List.app
val foldl = List.foldl
val foldr = List.foldr
val hd = List.hd
val length = List.length
val map = List.map
val null = List.null
val rev = List.rev
val tl = List.tl

signature LIST_PAIR =
sig
  exception UnequalLengths
  val zip : 'a list * 'b list -> ('a * 'b) list
  val zipEq : 'a list * 'b list -> ('a * 'b) list
  val unzip : ('a * 'b) list -> 'a list * 'b list
  val app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  val appEq : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  val map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val mapEq : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val foldl : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldr : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldlEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldrEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val all : ('a * 'b -> bool) -> 'a list * 'b list -> bool
  val exists : ('a * 'b -> bool) -> 'a list * 'b list -> bool
  val allEq : ('a * 'b -> bool) -> 'a list * 'b list -> bool
end

structure ListPair : LIST_PAIR =
struct
  exception UnequalLengths

  fun foldl f result (x :: xs, y :: ys) = foldl f (f (x, y, result)) (xs, ys)
    | foldl _ result _ = result
  fun foldlEq f result (x :: xs, y :: ys) = foldlEq f (f (x, y, result)) (xs, ys)
    | foldlEq _ result ([], []) = result
    | foldlEq _ _ _ = raise UnequalLengths
  fun foldr f result (x :: xs, y :: ys) = f (x, y, foldr f result (xs, ys))
    | foldr _ result _ = result
  fun foldrEq f result (x :: xs, y :: ys) = f (x, y, foldrEq f result (xs, ys))
    | foldrEq _ result ([], []) = result
    | foldrEq _ _ _ = raise UnequalLengths

  fun app f lists = foldl (fn (x, y, ()) => f (x, y)) () lists
  fun appEq f lists = foldlEq (fn (x, y, ()) => f (x, y)) () lists
  fun map f (x :: xs, y :: ys) = f (x, y) :: map f (xs, ys)
    | map _ _ = []
  fun mapEq f (x :: xs, y :: ys) = f (x, y) :: mapEq f (xs, ys)
    | mapEq _ ([], []) = []
    | mapEq _ _ = raise UnequalLengths
  fun zip lists = map (fn pair => pair) lists
  fun zipEq lists = mapEq (fn pair => pair) lists
  fun unzip pairs = (List.map (fn (x, _) => x) pairs, List.map (fn (_, y) => y) pairs)

  fun exists test (x :: xs, y :: ys) = test (x, y) orelse exists test (xs, ys)
    | exists _ _ = false
  fun all test lists = not (exists (not o test) lists)
  fun allEq test (x :: xs, y :: ys) = test (x, y) andalso allEq test (xs, ys)
    | allEq _ (xs, ys) = null xs andalso null ys
end
