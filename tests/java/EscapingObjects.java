/** Objects that an optimiser would like to take apart, and the ways in which they are still seen. */
public class EscapingObjects {
    static class Box {
        int value;
        Box next;

        Box(int value) { this.value = value; }
    }

    static Box escaped;

    public static void main(String[] args) {
        Box previous = new Box(-1), first = previous;
        for (int i = 0; i < 4; i++) {
            Box box = new Box(i);
            Box either = i % 2 == 0 ? box : previous;
            either.value += 10;
            if (i == 2) escaped = box;
            box.next = box;
            box.next.value++;
            try {
                box.value += 100 / (i - 1);
            } catch (ArithmeticException caught) {
                first.next = box;
            }
            System.out.println(box.value + " " + previous.value + " " + (either == box) + " "
                    + (new Box(0) == new Box(0)));
            previous = box;
        }
        System.out.println(escaped.value + " " + first.next.value);
    }
}
