(* Higher-order list code: the queens problem, and merge sort. *)
fun queens n =
  let
    val columns = List.tabulate (n, fn i => i)
    fun safe (column, placed) =
      #2 (foldl (fn (other, (distance, ok)) =>
                   (distance + 1, ok andalso other <> column andalso abs (other - column) <> distance))
                (1, true) placed)
    fun extend placed = map (fn c => c :: placed) (List.filter (fn c => safe (c, placed)) columns)
  in
    length (foldl (fn (_, boards) => List.concat (map extend boards)) [[]] columns)
  end

fun sort less =
  let
    fun merge (xs as x :: xs', ys as y :: ys', done) =
          if less (y, x) then merge (xs, ys', y :: done) else merge (xs', ys, x :: done)
      | merge (xs, ys, done) = List.revAppend (done, xs @ ys)
    fun pairs (a :: b :: rest) = merge (a, b, []) :: pairs rest
      | pairs rest = rest
    fun loop [] = [] | loop [sorted] = sorted | loop runs = loop (pairs runs)
  in
    loop o map (fn x => [x])
  end

fun digest seed =
  let val items = List.tabulate (20000, fn i => ((i + seed) * 7919 mod 10007, i))
  in foldl (fn ((a, b), sum) => (sum * 3 + a + b) mod 1000003) 0 (sort (fn ((a, _), (b, _)) => a < b) items) end

fun main () = app (fn n => print (Int.toString n ^ "\n")) [queens 12, foldl op + 0 (List.tabulate (100, digest))]

val () = main ()
