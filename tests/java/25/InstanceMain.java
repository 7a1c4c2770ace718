// stdin: Ada

final List<String> greetings = new ArrayList<>(List.of("Hello", "Goodbye"));

/** A compact source file: the launcher makes an instance, and java.base is imported. */
void main() {
    String name = IO.readln("Name? ");
    greetings.forEach(greeting -> IO.println(greeting + ", " + name + " from " + getClass().getName()));
    IO.println(IO.readln());
}
