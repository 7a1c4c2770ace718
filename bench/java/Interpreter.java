/** Runs one small program by walking its tree, and again as bytecode: virtual calls and a switch. */
public class Interpreter {
    static final int PUSH = 0, LOAD = 1, STORE = 2, ADD = 3, MULTIPLY = 4, REMAINDER = 5, LESS = 6;
    static final int JUMP = 7, JUMP_IF_ZERO = 8, POP = 9, HALT = 10;

    static final class Code {
        final int[] words = new int[256];
        int size;

        void emit(int... more) {
            for (int word : more) words[size++] = word;
        }
    }

    abstract static class Node {
        abstract long run(long[] variables);

        abstract void compile(Code code);
    }

    static final class Constant extends Node {
        final int value;

        Constant(int value) {
            this.value = value;
        }

        long run(long[] variables) {
            return value;
        }

        void compile(Code code) {
            code.emit(PUSH, value);
        }
    }

    static final class Variable extends Node {
        final int slot;

        Variable(int slot) {
            this.slot = slot;
        }

        long run(long[] variables) {
            return variables[slot];
        }

        void compile(Code code) {
            code.emit(LOAD, slot);
        }
    }

    static final class Assign extends Node {
        final int slot;
        final Node value;

        Assign(int slot, Node value) {
            this.slot = slot;
            this.value = value;
        }

        long run(long[] variables) {
            return variables[slot] = value.run(variables);
        }

        void compile(Code code) {
            value.compile(code);
            code.emit(STORE, slot);
        }
    }

    static final class Binary extends Node {
        final int operator;
        final Node left, right;

        Binary(int operator, Node left, Node right) {
            this.operator = operator;
            this.left = left;
            this.right = right;
        }

        long run(long[] variables) {
            long a = left.run(variables), b = right.run(variables);
            return switch (operator) {
                case ADD -> a + b;
                case MULTIPLY -> a * b;
                case REMAINDER -> a % b;
                default -> a < b ? 1 : 0;
            };
        }

        void compile(Code code) {
            left.compile(code);
            right.compile(code);
            code.emit(operator);
        }
    }

    static final class While extends Node {
        final Node test;
        final Node[] body;

        While(Node test, Node... body) {
            this.test = test;
            this.body = body;
        }

        long run(long[] variables) {
            while (test.run(variables) != 0) {
                for (Node step : body) step.run(variables);
            }
            return 0;
        }

        void compile(Code code) {
            int start = code.size;
            test.compile(code);
            code.emit(JUMP_IF_ZERO, 0);
            int hole = code.size - 1;
            for (Node step : body) {
                step.compile(code);
                code.emit(POP);
            }
            code.emit(JUMP, start);
            code.words[hole] = code.size;
            code.emit(PUSH, 0);
        }
    }

    static void execute(int[] code, long[] variables) {
        long[] stack = new long[16];
        for (int pc = 0, top = -1; ; ) {
            switch (code[pc++]) {
                case PUSH -> stack[++top] = code[pc++];
                case LOAD -> stack[++top] = variables[code[pc++]];
                case STORE -> variables[code[pc++]] = stack[top];
                case ADD -> stack[--top] += stack[top + 1];
                case MULTIPLY -> stack[--top] *= stack[top + 1];
                case REMAINDER -> stack[--top] %= stack[top + 1];
                case LESS -> stack[--top] = stack[top] < stack[top + 1] ? 1 : 0;
                case JUMP -> pc = code[pc];
                case JUMP_IF_ZERO -> pc = stack[top--] == 0 ? code[pc] : pc + 1;
                case POP -> top--;
                default -> {
                    return;
                }
            }
        }
    }

    public static void main(String[] args) {
        Node i = new Variable(0), sum = new Variable(1);
        Node mixed = new Binary(ADD, new Binary(MULTIPLY, sum, new Constant(31)), i);
        Node program =
                new While(
                        new Binary(LESS, i, new Constant(100_000)),
                        new Assign(1, new Binary(REMAINDER, mixed, new Constant(1_000_003))),
                        new Assign(0, new Binary(ADD, i, new Constant(1))));
        Code code = new Code();
        program.compile(code);
        code.emit(HALT);
        long total = 0;
        for (int round = 0; round < 250; round++) {
            long[] walked = {0, round}, executed = {0, round};
            program.run(walked);
            execute(code.words, executed);
            total += walked[1] + executed[1];
        }
        System.out.println(total);
    }
}
