//! Random Java: a small hierarchy, and methods that call each other until their fuel is spent.
//!
//! A hole names the type of an expression, or with `=` that of a variable to assign.

use fastrand::Rng;

use super::{expand, pick};

const SUPPORT: &str = r#"
class Main {
  static long sum;
  static int fuel;
  static final class Thrown extends RuntimeException {
    final int code;
    Thrown(int code) { super(null, null, false, false); this.code = code; }
  }
  static void mix(long value) { sum = (sum ^ value) * 0x100000001b3L + (sum >>> 29); }
  static void mix(double value) { mix(Double.doubleToLongBits(value)); }
  static void mix(RuntimeException e) {
    mix(e instanceof Thrown t ? t.code : e instanceof ArithmeticException ? 1 : e instanceof NullPointerException ? 2
      : e instanceof ClassCastException ? 3 : e instanceof ArrayStoreException ? 4
      : e instanceof IndexOutOfBoundsException ? 5 : 6);
  }
  static void report(long seed) { System.out.println(seed + " " + sum); sum = 0; }
"#;

const TYPES: [&str; 14] = [
    "int", "int", "long", "double", "float", "boolean", "byte", "char", "A", "I", "Object",
    "int[]", "byte[]", "A[]",
];

/// The forms of a type's expressions that have no holes, and the others.
fn forms(ty: &str) -> (&'static str, &'static str) {
    match ty {
        "int" => (
            "0;;1;;2;;3;;7;;31;;32;;255;;(-1);;(-8);;65536;;1000003;;0x7fffffff;;0x80000000;;si;;si",
            "(`int` + `int`);;(`int` - `int`);;(`int` * `int`);;(`int` / (`int` | 1));;(`int` % (`int` | 1));;
             (`int` / `int`);;(`int` % 7);;(`int` / -4);;(`int` & `int`);;(`int` | `int`);;(`int` ^ `int`);;
             (`int` << `int`);;(`int` >> `int`);;(`int` >>> `long`);;(~`int`);;(- `int`);;((int) `long`);;
             ((int) `double`);;((int) `float`);;(+ `byte`);;(+ `char`);;((int) (short) `int`);;(`byte` & 255);;
             (`boolean` ? `int` : `int`);;(`=int`++);;(--`=int`);;(`=int` += `int`);;`A`.x;;`A`.v(`int`);;
             `I`.f(`int`, `long`);;`I`.f(`int`, `long`);;`int[]`[`index`];;`int[]`.length;;`call`;;`call`;;
             Math.abs(`int`);;Math.min(`int`, `int`);;Math.floorMod(`int`, 5);;Integer.bitCount(`int`);;
             Integer.rotateLeft(`int`, `int`);;Long.numberOfLeadingZeros(`long`);;Long.compare(`long`, `long`);;
             Integer.valueOf(`int`).intValue();;Integer.compareUnsigned(`int`, `int`);;Integer.reverseBytes(`int`);;
             (switch (`index`) { case 0 -> `int`; case 1, 3 -> `int`; default -> `int`; })",
        ),
        "long" => (
            "0L;;1L;;63L;;(-1L);;0xffffffffL;;123456789012345L;;Long.MAX_VALUE;;Long.MIN_VALUE;;sl",
            "(`long` + `long`);;(`long` - `int`);;(`long` * `long`);;(`long` / (`long` | 1));;(`long` % 10);;
             (`long` % `long`);;(`long` & `long`);;(`long` ^ `int`);;(`long` << `int`);;(`long` >> `int`);;
             (`long` >>> `int`);;((long) `int`);;((long) `double`);;((long) `float`);;(`boolean` ? `long` : `long`);;
             `A`.y;;`I`.g(`long`);;(`=long` -= `long`);;Math.max(`long`, `long`);;Math.multiplyHigh(`long`, `long`)",
        ),
        "double" => (
            "0.0;;(-0.0);;1.0;;0.1;;(-2.5);;1e300;;4.9e-324;;3e9;;Double.NaN;;sd",
            "(`double` + `double`);;(`double` - `float`);;(`double` * `double`);;(`double` / `double`);;
             (`double` % 3.5);;(- `double`);;((double) `long`);;((double) `int`);;((double) `float`);;`A`.z;;
             Math.sqrt(`double`);;Math.min(`double`, `double`);;Math.abs(`double`);;Math.floor(`double`);;
             (`boolean` ? `double` : `double`)",
        ),
        "float" => (
            "0f;;1.5f;;(-0.1f);;3e38f;;16777217f",
            "(`float` + `float`);;(`float` * `float`);;(`float` / `float`);;((float) `double`);;((float) `long`);;
             ((float) `int`);;Math.max(`float`, `float`)",
        ),
        "boolean" => (
            "true;;false;;(si > 0);;((Main.sum & 16) == 0);;((Main.sum & 64) == 0)",
            "(`int` < `int`);;(`int` <= `int`);;(`int` == `int`);;(`int` != 0);;(`int` >= 0);;(`long` > `long`);;
             (`double` < `double`);;(`double` >= `double`);;(`float` != `float`);;(!`boolean`);;
             (`boolean` && `boolean`);;(`boolean` || `boolean`);;(`boolean` ^ `boolean`);;(`A` == `A`);;
             (`A`.next == null);;(`Object` instanceof B);;(`Object` instanceof I);;(`I` instanceof A);;
             (`Object` instanceof A[]);;(`A` instanceof C)",
        ),
        "byte" => ("((byte) -128);;((byte) 5)", "((byte) `int`);;((byte) `long`);;`A`.b;;`byte[]`[`index`];;(`=byte` >>>= 1)"),
        "char" => ("'a';;'\\uffff'", "((char) `int`);;((char) `byte`);;(`=char` += `int`)"),
        "A" => (
            "sa;;new A(1);;new B(2);;new C(3)",
            "new A(`int`);;new B(`int`);;new C(`int`);;(`boolean` ? `A` : `A`);;(`boolean` ? `A` : `A`.next);;
             `A`.or(`A`);;`A`.or(`A`);;((A) `I`);;`A[]`[`index`];;(`=A` = `A`)",
        ),
        "I" => ("((I) new D());;((I) sa)", "((I) `A`);;((I) `A`);;(`boolean` ? `I` : `I`);;`lambda`;;`lambda`;;((I) (p, q) -> sa.v(p))"),
        "Object" => (
            "((Object) null);;((Object) sa)",
            "((Object) `A`);;((Object) `I`);;((Object) `A[]`);;((Object) `int[]`);;(`boolean` ? `Object` : `Object`)",
        ),
        "int[]" => ("ints;;(new int[5])", "(new int[] {`int`, `int`, 3, `int`});;(new int[4 + `index`]);;`int[]`.clone();;(new int[`int` % 9])"),
        "byte[]" => ("(new byte[4])", "(new byte[] {`byte`, 1, `byte`, -1, 9});;`byte[]`.clone()"),
        "A[]" => (
            "(new A[] {sa, new B(5), sa, new C(6)})",
            "(new A[] {`A`, `A`, sa, sa});;((A[]) new B[] {new B(`int`), new C(1), new B(7), null})",
        ),
        _ => unreachable!("no type {ty}"),
    }
}

const SIMPLE: &str = "`declare`;;`declare`;;`declare`;;`assign`;;`assign`;;Main.mix(`int`);;;Main.mix(`long`);;;
    Main.mix(`double`);;;si ^= `int`;;;sl += `long`;;;sd = `double`;;;`A`.x += `int`;;;`A`.y = `long`;;;
    `A`.b = `byte`;;;`A`.z -= `double`;;;`A`.next = `A`;;;`int[]`[`index`] = `int`;;;`int[]`[`index`]++;;;
    `byte[]`[`index`] += `int`;;;`A[]`[`index`] = `A`;;;if (`boolean`) { `leave` };;
    System.arraycopy(`int[]`, `index`, `int[]`, `index`, `int` & 1);;;System.arraycopy(`A[]`, 0, `A[]`, 1, `index`);";

const COMPOUND: &str = "if (`boolean`) `block` else `block`;;if (`boolean`) `block`;;`loop`;;`loop`;;`scan`;;`scan`;;
    switch (`int` & 7) { case 0: `block` case 1: `block` break; case 5: `block` break; default: `block` };;
    switch (`int`) { case -8: case 65536: `block` break; case 7: `block` };;
    try `block` catch (RuntimeException `fresh`) { Main.mix(`same`); `statement` };;
    try `block` catch (Main.Thrown | ArithmeticException `fresh`) { Main.mix(`same`); } finally `block`;;
    try `block` finally { Main.mix(`int`); };;synchronized (sa) `block`;;
    if (`Object` instanceof B `fresh`) { Main.mix(`same`.v(`int`) + `same`.w); }";

const METHODS: usize = 3;

#[derive(Clone)]
struct Variable {
    name: String,
    ty: &'static str,
    assignable: bool,
}

struct Generator {
    random: Rng,
    scope: Vec<Variable>,
    names: usize,
    loops: Vec<String>,
}

pub fn batch(seeds: &[u64]) -> String {
    let calls: String =
        seeds.iter().map(|seed| format!("    P{seed}.run(); report({seed});\n")).collect();
    let programs: String = seeds.iter().map(|&seed| program(seed)).collect();
    format!("{SUPPORT}  public static void main(String[] args) {{\n{calls}  }}\n}}\n{programs}")
}

fn program(seed: u64) -> String {
    let mut g =
        Generator { random: Rng::with_seed(seed), scope: Vec::new(), names: 0, loops: Vec::new() };
    let methods: String = (0..METHODS)
        .map(|n| format!("  static int m{n}(int a, long b, A c) {}\n", g.body(&[("c", "A")], 4)))
        .collect();
    let [a, b, c, d] =
        [true, true, true, false].map(|is_a| g.body(if is_a { &[("this", "A")] } else { &[] }, 1));
    format!(
        "class P{seed} {{
  static int si = {seed}; static long sl; static double sd = 0.5; static int[] ints = {{3, -1, 4, 1, 5, 9}};
  static A sa = new B(4);
  interface I {{ int f(int a, long b); default long g(long b) {{ return b * 3 + f((int) b, 5); }} }}
  static class A implements I {{
    int x; long y; byte b; double z; A next;
    A(int x) {{ this.x = x; y = x * 31L; }}
    A or(A other) {{ return next != null ? next : other; }}
    int v(int a) {{ return x + a; }}
    public int f(int a, long b) {a}
  }}
  static class B extends A {{ short w = -3; B(int x) {{ super(x + 1); }} int v(int a) {{ long b = y; {b} }} }}
  static final class C extends B {{
    C(int x) {{ super(x); next = sa; }}
    int v(int a) {{ return super.v(a) ^ w++; }}
    public int f(int a, long b) {c}
  }}
  static final class D implements I {{ public int f(int a, long b) {d} public long g(long b) {{ return ~b; }} }}
{methods}  static void run() {{
    for (int i = 0; i < 12; i++) {{
      Main.fuel = 40;
      A c = i % 4 == 0 ? sa : i % 4 == 1 ? new A(i) : new C(i);
      try {{ Main.mix(i % 3 == 0 ? m0(i, sl, c) : i % 3 == 1 ? m1(si, -i, c) : m2((int) Main.sum, Main.sum, c)); }}
      catch (RuntimeException e) {{ Main.mix(e); }}
      Main.mix(si + sl + c.x + c.y + c.b + ints[i % 6]); Main.mix(sd + c.z);
    }}
  }}
}}
"
    )
}

impl Generator {
    fn body(&mut self, more: &[(&str, &'static str)], statements: usize) -> String {
        let variable = |&(name, ty): &(&str, _)| Variable {
            name: name.into(),
            ty,
            assignable: name != "this",
        };
        self.scope = [("a", "int"), ("b", "long")].iter().chain(more).map(variable).collect();
        let statements: String = (0..statements).map(|_| self.statement(2)).collect();
        format!(
            "{{ if (Main.fuel-- <= 0) return a;{statements}\n    return {}; }}",
            self.expression("int", 2)
        )
    }

    fn fresh(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn bind(&mut self, ty: &'static str, assignable: bool) -> String {
        let name = self.fresh();
        self.scope.push(Variable { name: name.clone(), ty, assignable });
        name
    }

    fn variable(&mut self, ty: &str, to_assign: bool) -> Option<String> {
        let fitting = self.scope.iter().filter(|it| it.ty == ty && (it.assignable || !to_assign));
        self.random.choice(fitting.collect::<Vec<_>>()).map(|it| it.name.clone())
    }

    fn expression(&mut self, ty: &str, depth: u32) -> String {
        let (leaves, others) = forms(ty);
        if depth > 0 && self.random.u8(..4) > 0 {
            return self.fill(others, depth - 1, 0);
        }
        let variable = self.variable(ty, false).filter(|_| self.random.u8(..4) > 0);
        variable.unwrap_or_else(|| self.fill(leaves, 0, 0))
    }

    fn statement(&mut self, nesting: u32) -> String {
        let forms = if nesting > 0 && self.random.bool() { COMPOUND } else { SIMPLE };
        format!("\n    {}", self.fill(forms, 2, nesting.saturating_sub(1)))
    }

    /// `start` may bind variables for the block, and gives the text that stands first in it.
    fn block(&mut self, nesting: u32, start: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.scope.len();
        let start = start(self);
        let statements: String =
            (0..self.random.u8(1..3)).map(|_| self.statement(nesting)).collect();
        self.scope.truncate(outer);
        format!("{{ {start}{statements} }}")
    }

    fn fill(&mut self, forms: &str, depth: u32, nesting: u32) -> String {
        let mut latest = String::new();
        expand(
            self,
            |g| &mut g.random,
            forms,
            |g, hole| match hole {
                "index" => g.fill(
                    "0;;1;;3;;(`int` & 3);;(`int` & 3);;(`int` >>> 30);;(`int` % 5)",
                    depth,
                    0,
                ),
                "call" => format!(
                    "m{}{}",
                    g.random.usize(..METHODS),
                    g.fill("(`int`, `long`, `A`)", depth, 0)
                ),
                "lambda" => g.lambda(depth),
                "fresh" => {
                    latest = g.fresh();
                    latest.clone()
                }
                "same" => latest.clone(),
                "declare" => {
                    let (ty, assignable) = (pick(&mut g.random, &TYPES), g.random.u8(..3) > 0);
                    let value = g.expression(ty, depth);
                    format!("{ty} {} = {value};", g.bind(ty, assignable))
                }
                "assign" => {
                    let ty = g.scope[g.random.usize(..g.scope.len())].ty;
                    g.variable(ty, true).map_or(String::new(), |name| {
                        format!("{name} = {};", g.expression(ty, depth))
                    })
                }
                "leave" => match g.random.choice(g.loops.clone()) {
                    Some(label) if g.random.u8(..4) > 0 => {
                        format!("{} {label};", pick(&mut g.random, &["break", "continue"]))
                    }
                    _ => g.fill("return `int`;;;throw new Main.Thrown(`int`);", depth, 0),
                },
                "block" => g.block(nesting, |_| String::new()),
                "statement" => g.block(0, |_| String::new()),
                "loop" | "scan" => g.repetition(hole == "scan", nesting),
                _ => match hole.strip_prefix('=') {
                    Some(ty) => g.variable(ty, true).unwrap_or_else(|| match ty {
                        "int" => "si".into(),
                        "long" => "sl".into(),
                        "A" => "new A(9).next".into(),
                        _ => format!("(new {ty}[1])[0]"),
                    }),
                    None => g.expression(hole, depth),
                },
            },
        )
    }

    /// A lambda may capture only the variables that are never assigned.
    fn lambda(&mut self, depth: u32) -> String {
        let outer = self.scope.clone();
        self.scope.retain(|variable| !variable.assignable);
        let (a, b) = (self.bind("int", false), self.bind("long", false));
        let body = self.expression("int", depth + 1);
        self.scope = outer;
        format!("((I) ({a}, {b}) -> Main.fuel-- <= 0 ? {a} : {body})")
    }

    /// A counted loop. One that scans an array has limits that are just right, or just wrong.
    fn repetition(&mut self, scans: bool, nesting: u32) -> String {
        let (outer, label) = (self.scope.len(), self.fresh());
        let initial = self.expression("int[]", 1);
        let (array, counter) = (self.bind("int[]", false), self.fresh());
        let header = match scans {
            true => "# = 0; # < @.length; #++;;# = @.length - 1; # >= 0; #--;;# = 1; # <= @.length; #++;;
                     # = 0; # < @.length - 1; # += 2;;# = @.length; # > 0; #--",
            false => "# = 0; # < 5; #++;;# = 3; # > -3; # -= 2;;# = 0x7ffffffd; # > 0; #++;;# = 0; # < (si & 3) && # < 4; #++",
        };
        let access = match scans {
            true => {
                "Main.mix(@[#]);;;@[#] += #;;;si += @[#];;;si ^= @[# - 1];;;sl += @[# + 1];;;if (# < ints.length) ints[#] = @[#];"
            }
            false => "",
        };
        let [header, access] = [header, access]
            .map(|forms| self.fill(forms, 0, 0).replace('#', &counter).replace('@', &array));
        self.loops.push(label.clone());
        let body =
            self.block(nesting, |g| format!("int {} = {counter}; {access}", g.bind("int", false)));
        self.loops.pop();
        self.scope.truncate(outer);
        format!("{{ int[] {array} = {initial}; {label}: for (int {header}) {body} }}")
    }
}
