//! Generates functions that keep many references alive through tangled control flow, with the
//! output that a direct evaluation gives. They test the placement of roots and the write barrier.

use std::fmt::Write;

const VARIABLES: usize = 9;
const FUNCTIONS: usize = 12;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// Variables hold cells, each with a number and a link. `sum` is a global that reads are mixed into.
enum Statement {
    /// `a = new cell(sum, b)`
    New(usize, usize),
    /// `a = b`, with its number read through a call that allocates.
    Call(usize, usize),
    Read(usize),
    /// `a = b.link`, unless that is null.
    Follow(usize, usize),
    /// `a.link = b`
    Link(usize, usize),
    /// On a bit of `sum`. The flag marks the first arm cold.
    If(usize, bool, Vec<Statement>, Vec<Statement>),
    Repeat(usize, Vec<Statement>),
    /// Passes `b` to a call that throws it if `sum` is odd; then `a` receives it and the handler runs.
    Try(usize, usize, Vec<Statement>),
}

fn statements(random: &mut Random, depth: usize) -> Vec<Statement> {
    (0..1 + random.below(5)).map(|_| statement(random, depth)).collect()
}

fn statement(random: &mut Random, depth: usize) -> Statement {
    let (a, b) = (random.below(VARIABLES), random.below(VARIABLES));
    match random.below(if depth == 0 { 7 } else { 12 }) {
        0 | 1 => Statement::New(a, b),
        2 => Statement::Call(a, b),
        3 | 4 => Statement::Read(a),
        5 => Statement::Follow(a, b),
        6 => Statement::Link(a, b),
        7 | 8 => {
            Statement::If(b, a < 3, statements(random, depth - 1), statements(random, depth - 1))
        }
        9 | 10 => Statement::Repeat(1 + b % 3, statements(random, depth - 1)),
        _ => Statement::Try(a, b, statements(random, depth - 1)),
    }
}

#[derive(Default)]
struct Model {
    cells: Vec<(i64, Option<usize>)>,
    variables: [usize; VARIABLES],
    sum: i64,
}

impl Model {
    fn read(&mut self, variable: usize) {
        self.sum = (self.sum.wrapping_mul(31) ^ self.cells[self.variables[variable]].0)
            .rotate_left(17)
            .wrapping_add(1);
    }

    fn new_cell(&mut self, variable: usize, cell: (i64, Option<usize>)) {
        self.variables[variable] = self.cells.len();
        self.cells.push(cell);
    }

    fn run(&mut self, statements: &[Statement]) {
        for statement in statements {
            match *statement {
                Statement::New(a, b) => self.new_cell(a, (self.sum, Some(self.variables[b]))),
                Statement::Call(a, b) => {
                    self.variables[a] = self.variables[b];
                    self.read(a);
                }
                Statement::Read(a) => self.read(a),
                Statement::Follow(a, b) => {
                    self.variables[a] = self.cells[self.variables[b]].1.unwrap_or(self.variables[a])
                }
                Statement::Link(a, b) => self.cells[self.variables[a]].1 = Some(self.variables[b]),
                Statement::If(bit, _, ref yes, ref no) => {
                    self.run(if self.sum >> bit & 1 == 1 { yes } else { no })
                }
                Statement::Repeat(count, ref body) => (0..count).for_each(|_| self.run(body)),
                Statement::Try(a, b, ref handler) if self.sum & 1 == 1 => {
                    self.variables[a] = self.variables[b];
                    self.run(handler);
                }
                Statement::Try(..) => {}
            }
        }
    }
}

/// Writes a function, passing on each edge only the variables that may have changed.
#[derive(Default)]
struct Writer {
    text: String,
    names: usize,
    variables: [String; VARIABLES],
}

/// A block's header, a variable that it binds, and its statements.
type Arm<'a> = (String, Option<(usize, String)>, &'a [Statement]);

fn assigned(statements: &[Statement]) -> u32 {
    let each = statements.iter().map(|statement| match statement {
        Statement::New(a, _) | Statement::Call(a, _) | Statement::Follow(a, _) => 1 << a,
        Statement::Read(_) | Statement::Link(..) => 0,
        Statement::If(_, _, yes, no) => assigned(yes) | assigned(no),
        Statement::Repeat(_, body) => assigned(body),
        Statement::Try(a, _, handler) => 1 << a | assigned(handler),
    });
    each.fold(0, |all, more| all | more)
}

impl Writer {
    fn name(&mut self, letter: char) -> String {
        self.names += 1;
        format!("{letter}{}", self.names)
    }

    fn line(&mut self, line: String) {
        writeln!(self.text, "{line}").unwrap();
    }

    fn define(&mut self, operation: String) -> String {
        let name = self.name('v');
        self.line(format!("  {name} = {operation}"));
        name
    }

    fn edge(&self, block: &str, extra: Option<&str>, changed: u32) -> String {
        let passed =
            (0..VARIABLES).filter(|n| changed >> n & 1 == 1).map(|n| self.variables[n].as_str());
        format!("{block}({})", extra.into_iter().chain(passed).collect::<Vec<_>>().join(", "))
    }

    fn merge(&mut self, block: &str, extra: Option<String>, changed: u32) {
        let mut params = Vec::from_iter(extra);
        for n in (0..VARIABLES).filter(|n| changed >> n & 1 == 1) {
            self.variables[n] = self.name('v');
            params.push(format!("{}: Cell", self.variables[n]));
        }
        self.line(format!("{block}({}):", params.join(", ")));
    }

    fn sum(&mut self) -> (String, String) {
        let global = self.define("@sum".into());
        (self.define(format!("load 0({global})")), global)
    }

    fn unfold(&mut self, variable: usize) -> String {
        self.define(format!("unfold({})", self.variables[variable]))
    }

    fn read(&mut self, variable: usize) {
        let ((sum, global), cell) = (self.sum(), self.unfold(variable));
        let mut result = sum;
        for (operation, operand) in [
            ("mul", "i64 31".into()),
            ("xor", format!("load 0({cell})")),
            ("rotl", "i64 17".into()),
            ("add", "i64 1".into()),
        ] {
            let operand = self.define(operand);
            result = self.define(format!("{operation}({result}, {operand})"));
        }
        self.line(format!("  store 0({global}, {result})"));
    }

    /// Two arms that meet again.
    fn arms(&mut self, changed: u32, arms: [Arm; 2]) {
        let (before, after) = (self.variables.clone(), self.name('b'));
        for (header, binding, body) in arms {
            self.line(header);
            binding.into_iter().for_each(|(variable, value)| self.variables[variable] = value);
            body.iter().for_each(|statement| self.statement(statement));
            self.line(format!("  jump {}", self.edge(&after, None, changed)));
            self.variables = before.clone();
        }
        self.merge(&after, None, changed);
    }

    fn statement(&mut self, statement: &Statement) {
        let changed = assigned(std::slice::from_ref(statement));
        let (first, second, bound) = (self.name('b'), self.name('b'), self.name('v'));
        match *statement {
            Statement::New(a, b) => {
                let ((sum, _), link) =
                    (self.sum(), self.define(format!("some({})", self.variables[b])));
                let cell = self.define(format!("new<Fields>({sum}, {link})"));
                self.variables[a] = self.define(format!("fold<Cell>({cell})"));
            }
            Statement::Call(a, b) => {
                self.variables[a] = self.define(format!("call @pass({})", self.variables[b]));
                self.read(a);
            }
            Statement::Read(a) => self.read(a),
            Statement::Follow(a, b) => {
                let cell = self.unfold(b);
                let link = self.define(format!("load 1({cell})"));
                self.line(format!("  if_null({link}) {first}, {second}"));
                self.arms(
                    changed,
                    [
                        (format!("{first}:"), None, &[]),
                        (format!("{second}({bound}: Cell):"), Some((a, bound)), &[]),
                    ],
                );
            }
            Statement::Link(a, b) => {
                let (cell, link) =
                    (self.unfold(a), self.define(format!("some({})", self.variables[b])));
                self.line(format!("  store 1({cell}, {link})"));
            }
            Statement::If(bit, cold, ref yes, ref no) => {
                let ((sum, _), mask) = (self.sum(), self.define(format!("i64 {}", 1 << bit)));
                let test = self.define(format!("and({sum}, {mask})"));
                self.line(format!("  branch({test}) {first}, {second}"));
                let hint = if cold { " cold" } else { "" };
                self.arms(
                    changed,
                    [(format!("{first}{hint}:"), None, yes), (format!("{second}:"), None, no)],
                );
            }
            Statement::Repeat(count, ref body) => {
                let (count, one) =
                    (self.define(format!("i32 {count}")), self.define("i32 1".into()));
                self.line(format!("  jump {}", self.edge(&first, Some(&count), changed)));
                self.merge(&first, Some(format!("{bound}: i32")), changed);
                body.iter().for_each(|statement| self.statement(statement));
                let left = self.define(format!("sub({bound}, {one})"));
                self.line(format!(
                    "  branch({left}) {}, {second}\n{second}:",
                    self.edge(&first, Some(&left), changed)
                ));
            }
            Statement::Try(a, b, ref handler) => {
                self.line(format!(
                    "  try call @throw_if_odd({}) {first}, {second}",
                    self.variables[b]
                ));
                self.arms(
                    changed,
                    [
                        (format!("{first}:"), None, &[]),
                        (format!("{second}({bound}: Cell):"), Some((a, bound)), handler),
                    ],
                );
            }
        }
    }
}

pub fn program(seed: u64) -> String {
    let (mut random, mut model) = (Random(seed), Model::default());
    let mut text = include_str!("random.txt").to_owned();
    let mut main = String::from("fn @main : fn() = {\nb0:\n");
    for function in 0..FUNCTIONS {
        let mut body: Vec<_> = (0..4).flat_map(|_| statements(&mut random, 3)).collect();
        body.extend((0..VARIABLES).filter(|_| random.below(2) == 0).map(Statement::Read));
        let mut writer = Writer::default();
        for variable in 0..VARIABLES {
            model.new_cell(variable, (variable as i64, None));
            let (number, null) =
                (writer.define(format!("i64 {variable}")), writer.define("null<Cell>".into()));
            let cell = writer.define(format!("new<Fields>({number}, {null})"));
            writer.variables[variable] = writer.define(format!("fold<Cell>({cell})"));
        }
        model.run(&body);
        body.iter().for_each(|statement| writer.statement(statement));
        let (sum, _) = writer.sum();
        let (code, result) = (writer.text, model.sum);
        writeln!(
            text,
            "fn @f{function} : fn() = {{\nb0:\n{code}  call @print({sum}) #> {result}\n  return\n}}"
        )
        .unwrap();
        writeln!(main, "  call @f{function}").unwrap();
    }
    text + &main + "  return\n}\n"
}
