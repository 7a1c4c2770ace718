val c = #"ab" (* error: must hold one character *)
