datatype metres = Metres of real
datatype id = Id of int
datatype outer = Outer of id
datatype 'a box = Box of 'a
datatype 'a stack = Stack of 'a list
datatype fix = Fix of fix -> int -> int
datatype endless = Endless of endless
datatype token = Token of unit | Other of unit
datatype 'a phantom = Phantom of int
val far = Metres (Math.sqrt 4.0) and key = Outer (Id (size "four")) and pile = Stack (upto (1, 3))
fun report () = let val (Metres m, Outer (Id n), Stack s) = (far, key, pile) in Real.toString m ^ int n ^ ints s end
val () = line (report () ^ report ())
val () = line (list (fn Box (Box (Id n)) => int n) (rev (map (Box o Box o Id) [1, 2])))
fun factorial (self as Fix again) n = if n = 0 then 1 else n * again self (n - 1)
val () = line (int (factorial (Fix factorial) 10) ^ int (length ([] : endless list)))
val () = line (list (fn Token () => "t" | Other _ => "o") [Other (), Token ()] ^ bool (rev [Phantom 1] = [Phantom 1 : int phantom]))
