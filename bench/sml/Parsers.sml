(* Prints JSON and reads it back with parser combinators: closures, options and strings. *)
datatype json = Null | Number of int | Text of string | Items of json list | Fields of (string * json) list

type 'a parser = substring -> ('a * substring) option

infix 3 >>= ||
infix 4 <* *> >>
fun return x : 'a parser = fn s => SOME (x, s)
fun (p : 'a parser) >>= (f : 'a -> 'b parser) = fn s =>
  case p s of NONE => NONE | SOME (x, rest) => f x rest
fun (p : 'a parser) || q = fn s => case p s of NONE => q s | found => found
fun p >> f = p >>= (return o f)
fun p <* q = p >>= (fn x => q >> (fn _ => x))
fun p *> q = p >>= (fn _ => q)
fun satisfy test s =
  case Substring.getc s of
    SOME (c, rest) => if test c then SOME (c, rest) else NONE
  | NONE => NONE
fun many p s = (some p || return []) s
and some p = p >>= (fn x => many p >> (fn xs => x :: xs))
fun char c = satisfy (fn d => c = d)
fun token p = p <* many (satisfy Char.isSpace)
val symbol = token o char
fun word w = token (foldr (fn (c, p) => char c *> p) (return ()) (explode w))
fun separated p = (p >>= (fn x => many (symbol #"," *> p) >> (fn xs => x :: xs))) || return []

val number = token (some (satisfy Char.isDigit)) >> (valOf o Int.fromString o implode)
val text = char #"\"" *> many (satisfy (fn c => c <> #"\"")) <* symbol #"\"" >> implode
fun value s =
  (number >> Number || text >> Text || word "null" >> (fn () => Null)
   || symbol #"[" *> separated value <* symbol #"]" >> Items
   || symbol #"{" *> separated field <* symbol #"}" >> Fields) s
and field s = (text <* symbol #":" >>= (fn key => value >> (fn v => (key, v)))) s

fun show Null = "null"
  | show (Number n) = Int.toString n
  | show (Text s) = "\"" ^ s ^ "\""
  | show (Items items) = "[" ^ String.concatWith ", " (map show items) ^ "]"
  | show (Fields fields) =
      "{" ^ String.concatWith ", " (map (fn (k, v) => concat ["\"", k, "\": ", show v]) fields) ^ "}"

val seed = ref 7
fun random n = (seed := (!seed * 1103515245 + 12345) mod 2147483648; !seed div 256 mod n)
fun name () = CharVector.tabulate (3 + random 8, fn _ => chr (ord #"a" + random 26))
fun sample 0 = (case random 5 of 0 => Null | 1 => Text (name ()) | _ => Number (random 100000))
  | sample depth =
      if random 2 = 0 then Items (List.tabulate (2 + random 6, fn _ => sample (depth - 1)))
      else Fields (List.tabulate (2 + random 5, fn _ => (name (), sample (depth - 1))))

fun main () =
  let
    fun round (0, total) = total
      | round (n, total) =
          let val document = sample 5
              val source = show document
          in
            case value (Substring.full source) of
              SOME (back, _) => round (n - 1, if back = document then total + size source else total)
            | NONE => raise Fail "no parse"
          end
  in print (Int.toString (round (1000, 0)) ^ "\n") end

val () = main ()
