type 'a parser = char list -> ('a * char list) option
infix 3 >>= infix 2 ||
fun return x : 'a parser = fn s => SOME (x, s)
fun (p >>= f) s = case p s of NONE => NONE | SOME (x, rest) => f x rest
fun (p || q) s = case p s of NONE => q s | found => found
fun satisfy test (c :: rest) = if test c then SOME (c, rest) else NONE | satisfy _ [] = NONE
fun char c = satisfy (fn d => c = d)
fun many p s = (p >>= (fn x => many p >>= (fn xs => return (x :: xs))) || return []) s
val number = satisfy Char.isDigit >>= (fn d => many (satisfy Char.isDigit) >>= (fn ds => return (valOf (Int.fromString (implode (d :: ds))))))
fun chain p (c, f) = p >>= (fn x => many (char c >>= (fn _ => p)) >>= (fn xs => return (foldl f x xs)))
fun sum s = chain (chain atom (#"*", op * )) (#"+", op +) s
and atom s = (number || char #"(" >>= (fn _ => sum >>= (fn n => char #")" >>= (fn _ => return n)))) s
val () = table (option (int o #1)) (sum o explode) ["1+2*3", "(1+2)*30", "+"]
