import @free : fn(InstOf[Object]) = "free" # error: expected a number
