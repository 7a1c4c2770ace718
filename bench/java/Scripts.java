import java.util.*;

/** A register machine on enums, and a Lisp with boxes, chained scopes and exceptions. */
public class Scripts {
    enum Op { SET, MOVE, ADD, MULTIPLY, HALVE, JUMP, JUMP_IF_EVEN, JUMP_IF_LESS, HALT }

    record Instruction(Op op, int a, int b, int c) {
        Instruction(Op op, int a, int b) {
            this(op, a, b, 0);
        }
    }

    static long execute(Instruction[] program, long[] registers) {
        for (int pc = 0; ; ) {
            Instruction next = program[pc++];
            switch (next.op()) {
                case SET -> registers[next.a()] = next.b();
                case MOVE -> registers[next.a()] = registers[next.b()];
                case ADD -> registers[next.a()] += registers[next.b()];
                case MULTIPLY -> registers[next.a()] *= registers[next.b()];
                case HALVE -> registers[next.a()] /= 2;
                case JUMP -> pc = next.a();
                case JUMP_IF_EVEN -> pc = registers[next.a()] % 2 == 0 ? next.b() : pc;
                case JUMP_IF_LESS -> pc = registers[next.a()] < registers[next.b()] ? next.c() : pc;
                case HALT -> {
                    return registers[next.a()];
                }
            }
        }
    }

    static long collatz(int limit) {
        Instruction[] program = {
            new Instruction(Op.SET, 1, 1), new Instruction(Op.SET, 2, 3), new Instruction(Op.ADD, 3, 1),
            new Instruction(Op.MOVE, 4, 3), new Instruction(Op.JUMP, 11, 0), new Instruction(Op.ADD, 5, 1),
            new Instruction(Op.JUMP_IF_EVEN, 4, 10), new Instruction(Op.MULTIPLY, 4, 2), new Instruction(Op.ADD, 4, 1),
            new Instruction(Op.JUMP, 11, 0), new Instruction(Op.HALVE, 4, 0), new Instruction(Op.JUMP_IF_LESS, 1, 4, 5),
            new Instruction(Op.JUMP_IF_LESS, 3, 0, 2), new Instruction(Op.HALT, 5, 0),
        };
        return execute(program, new long[] {limit, 0, 0, 0, 0, 0});
    }

    record Scope(Map<String, Object> names, Scope parent) {
        Object find(String name) {
            Object value = names.get(name);
            return value != null ? value : parent.find(name);
        }
    }

    record Closure(String parameter, Object body, Scope scope) {}

    static Object read(Deque<String> tokens) {
        String token = tokens.pop();
        if (!token.equals("(")) return Character.isDigit(token.charAt(0)) ? (Object) Integer.valueOf(token) : token;
        List<Object> list = new ArrayList<>();
        while (!tokens.peek().equals(")")) list.add(read(tokens));
        tokens.pop();
        return list;
    }

    static Object evaluate(Object form, Scope scope) {
        if (form instanceof String name) return scope.find(name);
        if (!(form instanceof List<?> list)) return form;
        switch ((String) list.get(0)) {
            case "if": return evaluate(list.get((Boolean) evaluate(list.get(1), scope) ? 2 : 3), scope);
            case "<": return (Integer) evaluate(list.get(1), scope) < (Integer) evaluate(list.get(2), scope);
            case "+": return (Integer) evaluate(list.get(1), scope) + (Integer) evaluate(list.get(2), scope);
            case "-": return (Integer) evaluate(list.get(1), scope) - (Integer) evaluate(list.get(2), scope);
            case "define": return scope.names().put((String) list.get(1), new Closure((String) list.get(2), list.get(3), scope));
            case "raise": throw new IllegalStateException("raised " + evaluate(list.get(1), scope));
            case "try":
                try {
                    return evaluate(list.get(1), scope);
                } catch (IllegalStateException raised) {
                    return raised.getMessage().length();
                }
            default:
                Closure closure = (Closure) evaluate(list.get(0), scope);
                Map<String, Object> names = new HashMap<>();
                names.put(closure.parameter(), evaluate(list.get(1), scope));
                return evaluate(closure.body(), new Scope(names, closure.scope()));
        }
    }

    static Object run(String source) {
        Deque<String> tokens = new ArrayDeque<>(List.of(source.replace("(", "( ").replace(")", " )").split(" +")));
        Scope globals = new Scope(new HashMap<>(), null);
        Object result = null;
        while (!tokens.isEmpty()) result = evaluate(read(tokens), globals);
        return result;
    }

    public static void main(String[] args) {
        System.out.println(collatz(400_000));
        System.out.println(run("(define fib n (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 32)"));
        System.out.println(run("(define f n (if (< n 2) (try (raise n)) (+ (f (- n 1)) (f (- n 2))))) (f 24)"));
    }
}
