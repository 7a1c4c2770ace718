type InstOf[Wrong]: ref = exists<f: row 1> {i32, i32 | f} # error: expected kind row 2, found
