fun fresh () = let exception E in (E, fn E => true | _ => false) end
val ((e1, is1), (e2, is2)) = (fresh (), fresh ())
val () = line (list bool [is1 e1, is1 e2, is2 e1, is2 e2])
fun 'a embed () = let exception Holds of 'a in (Holds, fn Holds x => SOME x | _ => NONE) end
val ((ofInt, toInt), (ofReal, toReal)) = (embed (), embed ())
val mixed = [ofInt 1, ofReal 2.5]
val () = line (list (option int o toInt) mixed ^ list (option Real.toString o toReal) mixed)
fun nest (0, outer) = raise outer | nest (n, outer) = let exception Here in nest (n - 1, if n = 3 then Here else outer) handle Here => n end
val () = line (int (nest (5, Div)))
functor F () = struct exception E end
structure A = F () and B = F ()
val () = line ((raise A.E) handle B.E => "B" | A.E => "A")

(* A known exception without an argument reaches a handler whose tag is made at run time. *)
fun quotient (a, b) =
  let exception Local of int in (if b = 0 then raise Div else Int.quot (a, 2)) handle Local n => n + a end
fun refuse a = let exception Local of int in (raise Empty) handle Local n => n + a end
val () = table int refuse [1, 2]
val () = table int quotient [(7, 2), (7, 0)]
