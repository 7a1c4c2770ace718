(* Strings: counts words in a hash table, and measures edit distances. *)
fun word seed = CharVector.tabulate (2 + seed mod 7, fn i => chr (ord #"a" + seed div (i + 1) mod 26))
fun sentence seed = String.concatWith " " (List.tabulate (200, fn i => word ((seed + i) * 7919 mod 30011)))

fun hash s = CharVector.foldl (fn (c, h) => Word.andb (h * 0w31 + Word.fromInt (ord c), 0wxffffff)) 0w0 s

fun note table w =
  let val slot = Word.toInt (hash w) mod Array.length table
  in
    case List.find (fn (other, _) => other = w) (Array.sub (table, slot)) of
      SOME (_, count) => count := !count + 1
    | NONE => Array.update (table, slot, (w, ref 1) :: Array.sub (table, slot))
  end

fun distance (a, b) =
  let
    val row = Array.tabulate (size b + 1, fn j => j)
    fun advance (i, c) =
      let
        fun cell (j, d, diagonal) =
          let val above = Array.sub (row, j + 1)
          in
            Array.update (row, j + 1, Int.min (Int.min (above, Array.sub (row, j)) + 1, diagonal + (if c = d then 0 else 1)));
            above
          end
      in
        Array.update (row, 0, i + 1); ignore (CharVector.foldli cell i b)
      end
  in
    CharVector.appi advance a; Array.sub (row, size b)
  end

fun main () =
  let
    val table = Array.array (8191, [])
    fun read seed = app (note table) (String.tokens Char.isSpace (String.map Char.toUpper (sentence seed)))
    val () = app read (List.tabulate (8000, fn i => i * 13))
    val squares = Array.foldl (fn (bucket, sum) => foldl (fn ((_, ref n), sum) => sum + n * n) sum bucket) 0 table
    val distances = List.tabulate (60, fn i => distance (sentence i, sentence (i * i + 500)))
  in
    print (Int.toString squares ^ " " ^ Int.toString (foldl op + 0 distances) ^ "\n")
  end

val () = main ()
