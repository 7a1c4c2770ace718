structure Left = struct val ticket = Counter.next () end
fun print _ = raise Fail "this must stay local"
