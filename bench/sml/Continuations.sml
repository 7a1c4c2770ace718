(* Higher-order code: continuations, lazy streams, Church numerals and a state monad. *)
datatype regex = Chr of char | Seq of regex * regex | Alt of regex * regex | Star of regex

fun accept (Chr c) (d :: rest) k = c = d andalso k rest
  | accept (Chr _) [] _ = false
  | accept (Seq (a, b)) s k = accept a s (fn rest => accept b rest k)
  | accept (Alt (a, b)) s k = accept a s k orelse accept b s k
  | accept (Star r) s k = k s orelse accept r s (fn rest => accept (Star r) rest k)

fun tak (x, y, z, k) =
  if y >= x then k z
  else tak (x - 1, y, z, fn a => tak (y - 1, z, x, fn b => tak (z - 1, x, y, fn c => tak (a, b, c, k))))

datatype 'a stream = Cons of 'a * (unit -> 'a stream)

fun delay f =
  let val cell = ref NONE
  in fn () => case !cell of SOME v => v | NONE => let val v = f () in cell := SOME v; v end end
fun from n = Cons (n, delay (fn () => from (n + 1)))
fun filter p (Cons (x, rest)) =
  if p x then Cons (x, delay (fn () => filter p (rest ()))) else filter p (rest ())
fun sieve (Cons (p, rest)) = Cons (p, delay (fn () => sieve (filter (fn n => n mod p <> 0) (rest ()))))
fun nth (Cons (x, _), 0) = x
  | nth (Cons (_, rest), n) = nth (rest (), n - 1)

fun church 0 = (fn _ => fn x => x)
  | church n = let val less = church (n - 1) in fn f => f o less f end
fun product (m, n) f = m (n f)

structure State =
struct
  fun return x s = (x, s)
  fun bind m f s = let val (x, s') = m s in f x s' end
  fun fresh s = (s, s + 1)
end

datatype 'a tree = Leaf of 'a | Node of 'a tree * 'a tree

fun full 0 = Leaf ()
  | full n = let val t = full (n - 1) in Node (t, t) end
fun label (Leaf _) = State.bind State.fresh (State.return o Leaf)
  | label (Node (l, r)) =
      State.bind (label l) (fn l' => State.bind (label r) (fn r' => State.return (Node (l', r'))))
fun total (Leaf n) k = k n
  | total (Node (l, r)) k = total l (fn a => total r (fn b => k (a + b)))

fun show n = print (Int.toString n ^ "\n")
fun sum (n, f) = foldl op+ 0 (List.tabulate (n, f))

fun main () =
  let
    val (a, b) = (Chr #"a", Chr #"b")
    val pattern = Seq (Star (Alt (a, Seq (a, a))), b)
    fun input n = List.tabulate (n, fn _ => #"a") @ (if n mod 2 = 0 then [#"b"] else [])
  in
    show (sum (34, fn n => if accept pattern (input n) null then n else 0));
    show (tak (30, 20, 10, fn n => n));
    show (nth (sieve (from 2), 2500));
    show (sum (20, fn n => product (church 1000, church (1000 + n)) (fn x => x + 1) 0));
    show (sum (100, fn n => total (#1 (label (full 15) n)) (fn x => x)))
  end

val () = main ()
