infix 6 +++
fun a +++ b = 10 * a + b
val ticket = Counter.next ()
