(* Backtracking on lists, with exceptions for control: queens, change, permutations and life. *)
fun upto (low, high) = if low > high then [] else low :: upto (low + 1, high)

fun queens n =
  let
    fun safe (column, placed) =
      let fun check (_, []) = true
            | check (d, c :: rest) = c <> column andalso abs (c - column) <> d andalso check (d + 1, rest)
      in check (1, placed) end
    fun extend placed = map (fn c => c :: placed) (List.filter (fn c => safe (c, placed)) (upto (1, n)))
    fun rows 0 = [[]]
      | rows k = List.concat (map extend (rows (k - 1)))
  in length (rows n) end

exception Change

fun change (_, 0) = []
  | change ([], _) = raise Change
  | change (coin :: coins, amount) =
      if coin > amount then change (coins, amount)
      else coin :: change (coin :: coins, amount - coin) handle Change => change (coins, amount)

fun inserts x [] = [[x]]
  | inserts x (y :: ys) = (x :: y :: ys) :: map (fn zs => y :: zs) (inserts x ys)
fun permutations [] = [[]]
  | permutations (x :: xs) = List.concat (map (inserts x) (permutations xs))
fun flips (1 :: _) = 0
  | flips list = 1 + flips (List.revAppend (List.take (list, hd list), List.drop (list, hd list)))

fun member x = List.exists (fn y => x = y)
fun distinct list = foldr (fn (x, seen) => if member x seen then seen else x :: seen) [] list
fun neighbours (x, y) =
  [(x - 1, y - 1), (x - 1, y), (x - 1, y + 1), (x, y - 1), (x, y + 1), (x + 1, y - 1), (x + 1, y), (x + 1, y + 1)]
fun generation alive =
  let
    fun crowd cell = length (List.filter (fn other => member other alive) (neighbours cell))
    fun lives cell = case crowd cell of 3 => true | 2 => member cell alive | _ => false
  in List.filter lives (distinct (List.concat (map neighbours alive))) end

fun show n = print (Int.toString n ^ "\n")

fun main () =
  ( show (queens 11)
  ; show (length (change ([50, 20, 14, 10, 6, 4, 2], 301)) handle Change => ~1)
  ; show (foldl Int.max 0 (map flips (permutations (upto (1, 9)))))
  ; show (length (foldl (fn (_, cells) => generation cells) [(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)] (upto (1, 400))))
  )

val () = main ()
