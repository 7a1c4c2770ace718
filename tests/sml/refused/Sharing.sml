functor F (type a type b sharing type a = b) = struct end
structure A = F (type a = int type b = bool) (* error: the type `b` differs *)
