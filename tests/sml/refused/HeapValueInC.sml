val p : string C.ptr = C.new () (* error: `string` has no layout in C *)
