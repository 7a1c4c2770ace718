val x = raise "oops" (* error: only an exception can be raised *)
