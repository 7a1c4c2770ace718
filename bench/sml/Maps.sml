(* Functors and persistent data: red-black trees over integers and strings. *)
functor Map (type key val compare : key * key -> order) =
struct
  datatype colour = Red | Black
  datatype 'a map = Empty | Node of colour * 'a map * (key * 'a) * 'a map

  fun rebuilt (a, x, b, y, c, z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  fun balance (Black, Node (Red, Node (Red, a, x, b), y, c), z, d) = rebuilt (a, x, b, y, c, z, d)
    | balance (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d) = rebuilt (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, Node (Red, b, y, c), z, d)) = rebuilt (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) = rebuilt (a, x, b, y, c, z, d)
    | balance (colour, a, x, b) = Node (colour, a, x, b)

  fun insert (map, key, value) =
    let
      fun into Empty = Node (Red, Empty, (key, value), Empty)
        | into (Node (colour, left, entry as (other, _), right)) =
            case compare (key, other) of
              LESS => balance (colour, into left, entry, right)
            | GREATER => balance (colour, left, entry, into right)
            | EQUAL => Node (colour, left, (key, value), right)
    in
      case into map of Node (_, left, entry, right) => Node (Black, left, entry, right) | Empty => Empty
    end

  fun find (Empty, _) = NONE
    | find (Node (_, left, (other, value), right), key) =
        case compare (key, other) of LESS => find (left, key) | GREATER => find (right, key) | EQUAL => SOME value

  fun fold _ result Empty = result
    | fold f result (Node (_, left, entry, right)) = fold f (f (entry, fold f result left)) right

  fun tally keyOf rounds =
    let
      fun loop (0, _, map) = map
        | loop (n, seed, map) =
            let val key = keyOf seed
            in loop (n - 1, seed * 48271 mod 2147483647, insert (map, key, 1 + getOpt (find (map, key), 0))) end
    in
      fold (fn ((_, count), digest) => (digest * 31 + count) mod 1000003) 0 (loop (rounds, 1, Empty))
    end
end

structure Ints = Map (type key = int val compare = Int.compare)
structure Strings = Map (type key = string val compare = String.compare)

fun main () =
  app (fn digest => print (Int.toString digest ^ "\n"))
    [Ints.tally (fn seed => seed mod 20000) 1500000,
     Strings.tally (fn seed => "key" ^ Int.toString (seed mod 5000)) 600000]

val () = main ()
