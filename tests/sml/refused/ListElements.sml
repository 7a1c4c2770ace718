val xs = [1,
          #"c"] (* error: found:    char *)
