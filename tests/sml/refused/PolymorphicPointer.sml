fun first p = C.get p (* error: cannot tell what this points to *)
