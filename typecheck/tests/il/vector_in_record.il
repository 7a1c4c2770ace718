data @d : {[vector(i32)]} = {} [] # error: vector(i32)
