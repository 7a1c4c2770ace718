val x = 1
val s = "abc (* error: this string is never closed *)
