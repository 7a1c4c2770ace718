structure A : sig val id : 'a -> 'a end = (* error: found:    int -> int *)
  struct fun id (x : int) = x end
