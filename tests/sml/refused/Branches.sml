val x =
  if true then 1
  else "two" (* error: found:    string *)
