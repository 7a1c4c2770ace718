signature S = sig type t = int end
  where type t = bool (* error: the type `t` is already defined *)
