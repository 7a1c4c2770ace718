val s = "a\qb" (* error: illegal escape sequence *)
