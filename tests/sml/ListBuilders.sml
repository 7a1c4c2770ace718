(* stress: 53 *)
(* Functions that put cells before their own result become loops. *)
val log = ref []
fun note x = (log := x :: !log; x)
fun noted () = ints (rev (!log)) before log := []

fun merge ([], ys) = ys
  | merge (xs, []) = xs
  | merge (x :: xs, y :: ys) = if x <= y then note x :: merge (xs, y :: ys) else note y :: merge (x :: xs, ys)
val () = table (fn xs => ints xs ^ noted ()) merge [([], []), ([1], []), ([1, 4, 6], [2, 3, 9])]

(* Several cells at once, values built after the call, and rounds that add nothing. *)
fun twice [] = [] | twice (0 :: xs) = twice xs | twice (x :: xs) = let val rest = twice xs in (x, 1.5) :: (x, 2.5) :: rest end
val () = table (list (pair (int, Real.toString))) twice [[], [0], [0, 1, 0, 2, 0]]

(* A call in tail position has cells waiting for it or not. Without any, it takes no stack. *)
fun odds [] = [] | odds (x :: xs) = if x mod 2 = 1 then x :: odds xs else evens xs
and evens [] = [~1] | evens (x :: xs) = if x mod 2 = 0 then x :: evens xs else odds xs
val () = table ints odds [[2], [1, 3, 2, 4, 5, 7], [2, 1, 2]]

(* An exception abandons the cells so far, and a handler around the call keeps it a call. *)
fun halves [] = [] | halves (x :: xs) = 100 div note x :: halves xs
val () = (table ints halves [[5, 0, 2], [50]]; line (noted ()))
fun guarded [] = raise Empty | guarded (x :: xs) = x :: guarded xs handle Empty => [~x]
fun inner [] = raise Empty | inner (x :: xs) = x :: (inner xs handle Empty => [~x])
val () = (table ints guarded [[], [1, 2, 3]]; table ints inner [[], [1, 2, 3]])

(* These use the result, or act after the call. *)
fun late [] = [] | late (x :: xs) = let val rest = late xs in note x :: rest end
fun sizes [] = [] | sizes (_ :: xs) = let val rest = sizes xs in length rest :: rest end
datatype rose = Rose of rose list
fun nest 0 = [] | nest n = let val rest = nest (n - 1) in Rose rest :: rest end
fun nest2 0 = [] | nest2 n = let val rest = Rose [] :: nest2 (n - 1) in Rose rest :: rest end
fun weigh roses = foldl (fn (Rose inside, n) => n + 1 + weigh inside) 0 roses
val () = line (ints (late [1, 2, 3]) ^ noted () ^ ints (sizes [7, 7, 7]) ^ ints [weigh (nest 5), weigh (nest2 5)])

(* The shared end is left as it was, and each closure keeps its own round's variables. *)
val shared = [8, 9]
fun onto 0 = shared | onto n = n :: onto (n - 1)
fun adders 0 = [] | adders n = (fn x => x + n) :: adders (n - 1)
val () = line (list ints [onto 2, onto 0, onto 1, shared, map (fn f => f 10) (adders 3)])
val () = line (int (foldl op+ 0 (List.concat (map (fn n => onto n @ [n]) (upto (1, 200))))))
