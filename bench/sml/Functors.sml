(* Shortest paths and word counts, with red-black trees and leftist heaps made by functors. *)
signature ORDERED = sig type t val compare : t * t -> order end

functor RedBlack (Key : ORDERED) :> sig
  type 'a map
  val empty : 'a map
  val insert : 'a map * Key.t * 'a -> 'a map
  val find : 'a map * Key.t -> 'a option
  val fold : (Key.t * 'a * 'b -> 'b) -> 'b -> 'a map -> 'b
end =
struct
  datatype colour = R | B
  datatype 'a map = E | T of colour * 'a map * (Key.t * 'a) * 'a map
  val empty = E
  fun balance (B, T (R, T (R, a, x, b), y, c), z, d) = T (R, T (B, a, x, b), y, T (B, c, z, d))
    | balance (B, T (R, a, x, T (R, b, y, c)), z, d) = T (R, T (B, a, x, b), y, T (B, c, z, d))
    | balance (B, a, x, T (R, T (R, b, y, c), z, d)) = T (R, T (B, a, x, b), y, T (B, c, z, d))
    | balance (B, a, x, T (R, b, y, T (R, c, z, d))) = T (R, T (B, a, x, b), y, T (B, c, z, d))
    | balance body = T body
  fun insert (map, key, value) =
    let
      fun ins E = T (R, E, (key, value), E)
        | ins (T (colour, l, entry as (k, _), r)) =
            case Key.compare (key, k) of
              LESS => balance (colour, ins l, entry, r)
            | GREATER => balance (colour, l, entry, ins r)
            | EQUAL => T (colour, l, (key, value), r)
    in case ins map of T (_, l, entry, r) => T (B, l, entry, r) | E => E end
  fun find (E, _) = NONE
    | find (T (_, l, (k, v), r), key) =
        case Key.compare (key, k) of LESS => find (l, key) | GREATER => find (r, key) | EQUAL => SOME v
  fun fold _ acc E = acc
    | fold f acc (T (_, l, (k, v), r)) = fold f (f (k, v, fold f acc l)) r
end

functor Leftist (Item : ORDERED) =
struct
  datatype heap = Empty | Heap of {rank : int, least : Item.t, left : heap, right : heap}
  fun rank Empty = 0
    | rank (Heap {rank, ...}) = rank
  fun make (x, a, b) =
    if rank a >= rank b then Heap {rank = rank b + 1, least = x, left = a, right = b}
    else Heap {rank = rank a + 1, least = x, left = b, right = a}
  fun merge (h, Empty) = h
    | merge (Empty, h) = h
    | merge (a as Heap p, b as Heap q) =
        if Item.compare (#least p, #least q) <> GREATER then make (#least p, #left p, merge (#right p, b))
        else make (#least q, #left q, merge (a, #right q))
  fun push (x, h) = merge (make (x, Empty, Empty), h)
  fun pop Empty = NONE
    | pop (Heap {least, left, right, ...}) = SOME (least, merge (left, right))
end

structure Point =
struct
  type t = int * int
  fun compare ((a, b), (c, d)) = case Int.compare (a, c) of EQUAL => Int.compare (b, d) | other => other
end
structure Points = RedBlack (Point)
structure Words = RedBlack (type t = string val compare = String.compare)
structure Queue = Leftist (type t = int * Point.t fun compare ((a, _) : t, (b, _) : t) = Int.compare (a, b))

fun distances side =
  let
    fun inside (x, y) = x >= 0 andalso y >= 0 andalso x < side andalso y < side
    fun near (x, y) = List.filter inside [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)]
    fun cost (x, y) = 1 + (x * x + 3 * y * x + y) mod 17
    fun search (queue, done) =
      case Queue.pop queue of
        NONE => done
      | SOME ((d, p), rest) =>
          if isSome (Points.find (done, p)) then search (rest, done)
          else search (foldl (fn (q, h) => Queue.push ((d + cost q, q), h)) rest (near p),
                       Points.insert (done, p, d))
  in search (Queue.push ((0, (0, 0)), Queue.Empty), Points.empty) end

fun count (0, words) = words
  | count (n, words) =
      let val word = "w" ^ Int.toString (n * n mod 30011)
      in count (n - 1, Words.insert (words, word, 1 + getOpt (Words.find (words, word), 0))) end

fun main () =
  app (fn n => print (Int.toString n ^ "\n"))
    [Points.fold (fn (_, d, sum) => sum + d) 0 (distances 600),
     Words.fold (fn (w, n, sum) => sum + size w * n * n) 0 (count (800000, Words.empty))]

val () = main ()
