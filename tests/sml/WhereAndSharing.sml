signature ITEM = sig type t val show : t -> string end
signature SOURCE = sig include ITEM type 'a many val all : t many end
structure Numbers :> SOURCE where type t = int and type 'a many = 'a list = struct
  type t = int type 'a many = 'a list val show = int val all = [1, 2]
end
functor Join (structure A : SOURCE where type 'a many = 'a list structure B : ITEM sharing type A.t = B.t) =
  struct val text = list B.show A.all end
structure J = Join (structure A = Numbers structure B = struct type t = int fun show n = int (n * 10) end)
signature PAIR = sig structure L : sig structure I : ITEM val x : I.t end structure R : ITEM sharing L.I = R end
functor Cross (P : PAIR) = struct val text = P.R.show P.L.x end
structure C = Cross (struct structure L = struct structure I = Numbers val x = 9 end structure R = Numbers end)
structure D :> sig datatype t = A | B of t type u = t list val sample : u end = struct datatype t = B of t | A type u = t list val sample = [B A, A] end
val () = line (J.text ^ C.text ^ list (fn D.A => "A" | D.B _ => "B") D.sample ^ bool (D.A = D.A))
