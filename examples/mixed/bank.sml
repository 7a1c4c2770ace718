(* ML and Java in one executable, on one heap:
     javac -d /tmp/ledger examples/mixed/Ledger.java
     jflint run -cp /tmp/ledger examples/mixed/bank.sml *)

datatype entry = Deposit of string * int | Withdrawal of string * int

fun arguments (Deposit (name, amount)) = [name, Int.toString amount]
  | arguments (Withdrawal (name, amount)) = [name, "-" ^ Int.toString amount]

fun post entry =
  (print ("ML: posting " ^ String.concatWith " " (arguments entry) ^ "\n");
   Java.run "Ledger" (arguments entry))
  handle Java.Exception {class, message} =>
    print ("ML: caught " ^ class ^ ": " ^ getOpt (message, "no message") ^ "\n")

val () = app post [Deposit ("ada", 30), Deposit ("bo", 5), Withdrawal ("bo", 8), Withdrawal ("ada", 12)]
