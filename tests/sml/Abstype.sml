abstype 'a queue = Queue of 'a list * 'a list
with
  val empty = Queue ([], [])
  fun push (Queue (front, back), x) = Queue (front, x :: back)
  fun pop (Queue ([], [])) = NONE
    | pop (Queue ([], back)) = pop (Queue (rev back, []))
    | pop (Queue (x :: front, back)) = SOME (x, Queue (front, back))
  fun identical (a : int queue, b) = a = b
end
fun drain q = case pop q of NONE => [] | SOME (x, rest) => x :: drain rest
val () = line (ints (drain (foldl (fn (x, q) => push (q, x)) empty [1, 2, 3])) ^ bool (identical (empty, push (empty, 1))))
