val x =
  if "yes" (* error: this condition is not a `bool` *)
  then 1 else 2
