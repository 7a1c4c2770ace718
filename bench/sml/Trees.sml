(* Short-lived and long-lived allocation: builds and walks complete binary trees. *)
datatype tree = Leaf | Node of tree * tree

fun make 0 = Node (Leaf, Leaf)
  | make depth = Node (make (depth - 1), make (depth - 1))
fun count Leaf = 0
  | count (Node (left, right)) = 1 + count left + count right

fun main () =
  let
    val most = 19
    val kept = make most
    fun repeat (0, _, total) = total
      | repeat (n, depth, total) = repeat (n - 1, depth, total + count (make depth))
    fun round depth =
      let val trees = Word.toInt (Word.<< (0w1, Word.fromInt (most - depth + 4)))
      in print (Int.toString (repeat (trees, depth, 0)) ^ "\n") end
  in
    app round [4, 8, 12, 16];
    print (Int.toString (count kept) ^ "\n")
  end

val () = main ()
