type point = {x : int, y : real, label : string}
fun norm ({x, y, ...} : point) = real x + y
val p = {label = "p", y = 0.5, x = 2}
val () = line (Real.toString (norm p) ^ #label p ^ list int (map #x [p, p]))
val wide = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)
val {10 = ten, 2 = two, ...} = wide
val () = line (ints [ten, two, #11 wide] ^ bool ({2 = "b", 1 = "a"} = ("a", "b")) ^ bool ({} = ()))
val () = let fun get r = #a r + #b r in line (int (get {a = 1, b = 2, c = ()})) end
val {one as {1 = inner}, typed : int} = {one = {1 = "single"}, typed = 3}
val () = line (inner ^ #1 one ^ int typed)
