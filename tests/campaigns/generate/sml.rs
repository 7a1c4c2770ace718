//! Random Standard ML, directed by types. Data stays small, and named functions spend fuel.
//!
//! In a form, `t` is the wanted type, `e` its element or first part and `f` its second; `a`, `b`
//! and `q` are random types, of which `q` admits equality. A hole is an expression of such a type.
//! `x:a` binds a variable for the rest of the form, and `:a` spells a type. `int` has another width
//! under Poly/ML, so it is kept small, and `Int32` is what overflows. Poly/ML 5.7 takes `andb (0w0, x)` for
//! `x`, so neither operand of `andb` is a constant zero.

use std::rc::Rc;

use fastrand::Rng;

use super::{expand, pick};

const SUPPORT: &str = r#"
datatype 'a tree = Leaf | One of 'a | Node of 'a tree * 'a * 'a tree
exception Spent and Carry of int
val (sum, fuel) = (ref (0w0 : Word32.word), ref 0)
fun mix w = sum := Word32.xorb (!sum, w) * 0w16777619 + Word32.>> (!sum, 0w13)
fun mixInt n = mix (Word32.fromInt n)
fun mixBig n = mix (Word32.fromLargeInt (n mod 4294967291))
fun mixString s = CharVector.app (mixInt o ord) s
fun mixReal r = if Real.isNan r then mix 0w1 else Word8Vector.app (mixInt o Word8.toInt) (PackRealBig.toBytes r)
fun mixTree _ Leaf = mix 0w2 | mixTree f (One x) = f x | mixTree f (Node (l, x, r)) = (mixTree f l; f x; mixTree f r)
fun spend () = if !fuel = 0 then raise Spent else fuel := !fuel - 1
fun attempt f = (fuel := 60; f () handle e => mixString (exnName e))
fun report seed = (print (seed ^ " " ^ Word32.toString (!sum) ^ "\n"); sum := 0w0)
fun weight Leaf = 0 | weight (One _) = 1 | weight (Node (l, _, r)) = weight l + 1 + weight r
fun prune t = if weight t > 12 then Leaf else t
fun clip l = if length l > 8 then List.take (l, 5) else l
fun short s = if size s > 20 then String.substring (s, 3, 9) else s
fun twice f x = f (f x)
fun swap (a, b) = (b, a)
fun member x l = List.exists (fn y => x = y) l
fun foldTree _ z Leaf = z | foldTree f z (One x) = f (x, z)
  | foldTree f z (Node (l, x, r)) = foldTree f (f (x, foldTree f z l)) r;
"#;

#[derive(Clone, PartialEq)]
enum Type {
    Base(&'static str),
    /// `list`, `option`, `tree`, `ref` or `array`.
    Of(&'static str, Rc<Type>),
    Pair(Rc<Type>, Rc<Type>),
    Arrow(Rc<Type>, Rc<Type>),
}

/// Each base type: its name in holes, its spelling, how to mix it in, its constants and its other
/// forms.
const BASES: [[&str; 5]; 8] = [
    ["int", "int", "mixInt", "0;;1;;2;;3;;~1;;7;;~40;;1000",
     "((`int` + `int`) mod 10007);;Int.rem (`int` - `int`, 1009);;(`int` * `int` mod ~4099);;(`int` div `int`);;
      (`int` div ~3);;(`int` mod 4);;Int.quot (`int`, `int`);;~ (`int`);;abs (`int`);;Int.max (`int`, `int`);;
      length (`a list`);;size (`string`);;weight (`a tree`);;Word8.toIntX (`byte`);;Int32.toInt (`i32` mod 999);;
      ord (String.sub (`string`, `int` mod 2));;Word32.toInt (`word` div 0wx100000)"],
    ["i32", "Int32.int", "(mixBig o Int32.toLarge)", "(0 : Int32.int);;(5 : Int32.int);;(~1 : Int32.int);;(46341 : Int32.int);;
      (2147483647 : Int32.int);;(~2147483648 : Int32.int)",
     "(`i32` + `i32`);;(`i32` - `i32`);;(`i32` * `i32`);;(`i32` div `i32`);;(`i32` mod 7);;~ (`i32`);;
      Int32.fromInt (`int`);;Int32.fromInt (`int`);;Int32.quot (`i32`, 3);;Int32.fromLarge (`big`)"],
    ["word", "Word32.word", "mix", "(0w0 : Word32.word);;(0w9 : Word32.word);;(0wx80000000 : Word32.word);;(!sum)",
     "(`word` + `word`);;(`word` - `word`);;(`word` * `word`);;(`word` div 0w10);;(`word` mod `word`);;
      Word32.xorb (`word`, `word`);;Word32.andb (Word32.xorb (`word`, !sum), Word32.orb (`word`, 0w1));;Word32.notb (`word`);;Word32.fromInt (`int`);;
      Word32.<< (`word`, Word.fromInt (`int` mod 40));;Word32.~>> (`word`, Word.fromInt (`int` mod 32));;
      Word32.>> (`word`, 0w7)"],
    ["byte", "Word8.word", "(mixInt o Word8.toInt)", "(0w1 : Word8.word);;(0w200 : Word8.word)",
     "(`byte` + `byte`);;(`byte` * `byte`);;(`byte` div 0w3);;Word8.fromInt (`int`);;Word8.~>> (`byte`, 0w2)"],
    ["big", "IntInf.int", "mixBig", "(3 : IntInf.int);;(~9223372036854775808 : IntInf.int);;(18446744073709551615 : IntInf.int)",
     "(`big` + `big`);;(`big` - `big`);;IntInf.rem (`big` * `big`, 1000000000000000000000000000057);;(`big` div `big`);;
      Int32.toLarge (`i32`)"],
    ["bool", "bool", "(fn b => mixInt (if b then 1 else 0))", "true;;false;;(!sum mod 0w2 = 0w0);;(!sum > 0wx70000000)",
     "(`int` < `int`);;(`i32` >= `i32`);;(`word` <= `word`);;(`byte` > `byte`);;(`real` < `real`);;(`string` < `string`);;
      (`q` = `q`);;(`q` <> `q`);;member (`q`) (`q list`);;not (`bool`);;(`bool` andalso `bool`);;(`bool` orelse `bool`);;
      null (`a list`);;isSome (`a option`);;List.all (fn `x:a` => `bool`) (`-a list`)"],
    ["string", "string", "mixString", "\"\";;\"a\";;\"flint\"",
     "short (`string` ^ `string`);;Int.toString (`int`);;Word32.toString (`word`);;implode (rev (explode (`string`)))"],
    ["real", "real", "mixReal", "0.0;;1.5;;~0.1;;1e300",
     "(`real` + `real`);;(`real` - `real`);;(`real` * `real`);;(`real` / `real`);;real (`int`);;Math.sqrt (`real`)"],
];

/// `-` before a hole's type drops the form's variables from the scope first.
const ANY: &str = "(if `bool` then `t` else `t`);;(let val `x:a` = `-a` in `+t` end);;(let val `x:a` = `-a` in `+t` end);;
    (case `a list` of [] => `t` | [`x:a`] => `t` | `-x:a` :: `x:a list` => `t`);;
    (case `a option` of NONE => `t` | SOME (`x:a`) => `t`);;
    (case `a tree` of Node (Leaf, `x:a`, _) => `t` | One (`-x:a`) => `t` | Node (`-x:a tree`, _, One _) => `t` | _ => `-t`);;
    (case (`int`, `bool`) of (0, true) => `t` | (1, _) => `t` | (`x:int`, false) => `t` | _ => `-t`);;
    (case `string` of \"\" => `t` | \"a\" => `t` | _ => `t`);;(case `a` of `x:a` => (`mix a`; `t`));;
    (`t` handle Overflow => `t` | Carry (`x:int`) => `t`);;(`t` handle Div => `t` | Subscript => `t` | Empty => `t`);;
    (if `bool` andalso `bool` then raise Carry (`int`) else `t`);;
    (let exception Local of `:a` in (if `bool` then raise Local (`a`) else `t`) handle Local (`x:a`) => `t` end);;
    (`a -> t`) (`a`);;`call`;;`call`;;`call`;;#1 (`t * a`);;#b {a = `a`, b = `t`, c = `b`};;(`mix a`; `t`);;
    (`a ref` := `a`; `t`);;(Array.update (`a array`, `int` mod 3, `a`); `t`);;
    (let val i = ref 0 in while !i < 3 do (i := !i + 1; `mix a`); `t` end)";

/// For types without functions, which could otherwise be composed or tied into a knot without end.
const ANY_DATA: &str = "! (`t ref`);;Array.sub (`t array`, `int` mod 3);;getOpt (`t option`, `t`);;twice (`t -> t`) (`t`);;
    foldl (fn (`x:a`, `x:t`) => `t`) (`-t`) (`a list`);;foldr (fn (`x:a`, `x:t`) => `t`) (`-t`) (`a list`);;
    foldTree (fn (`x:a`, `x:t`) => `t`) (`-t`) (`a tree`);;hd (`t list`);;
    (let fun loop (0, z) = z | loop (n, `x:t`) = loop (n - 1, `t`) in loop (4, `-t`) end);;
    (let fun down 0 = `t` | down n = (case down (n - 1) of `x:t` => `t`) in down 3 end)";

impl Type {
    fn base(name: &str) -> Option<&'static [&'static str; 5]> {
        BASES.iter().find(|base| base[0] == name)
    }

    fn any(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self)
            || match self {
                Type::Base(_) => false,
                Type::Of(_, element) => element.any(test),
                Type::Pair(a, b) | Type::Arrow(a, b) => a.any(test) || b.any(test),
            }
    }

    fn is_data(&self) -> bool {
        !self.any(&|part| matches!(part, Type::Arrow(..)))
    }

    fn spelt(&self) -> String {
        match self {
            Type::Base(name) => Type::base(name).unwrap()[1].into(),
            Type::Of(name, element) => format!("{} {name}", element.spelt()),
            Type::Pair(a, b) => format!("({} * {})", a.spelt(), b.spelt()),
            Type::Arrow(a, b) => format!("({} -> {})", a.spelt(), b.spelt()),
        }
    }

    /// The forms that need no deeper expression of this type, and the others.
    fn forms(&self) -> (&'static str, &'static str) {
        match self {
            Type::Base(name) => Type::base(name).map(|base| (base[3], base[4])).unwrap(),
            Type::Of("list", _) => (
                "([] : `:t`);;[`e`];;[`e`, `e`, `e`]",
                "(`e` :: `t`);;clip (`t` @ `t`);;rev (`t`);;map (`a -> e`) (`a list`);;List.filter (`e -> bool`) (`t`);;
                 List.tabulate (`int` mod 4, `int -> e`);;List.mapPartial (fn `x:a` => `e option`) (`-a list`)",
            ),
            Type::Of("option", _) => ("(NONE : `:t`);;SOME (`e`)", "Option.map (`a -> e`) (`a option`);;List.find (`e -> bool`) (`e list`);;SOME (`e`)"),
            Type::Of("tree", _) => ("(Leaf : `:t`);;One (`e`);;Node (Leaf, `e`, One (`e`))", "prune (Node (`t`, `e`, `t`))"),
            Type::Of("ref", _) => ("ref (`e`)", "ref (`e`)"),
            Type::Of(..) => ("Array.array (3, `e`)", "Array.fromList (`e` :: `e` :: `e list`);;Array.tabulate (3, `int -> e`)"),
            Type::Pair(..) => ("(`e`, `f`)", "(`e`, `f`);;swap (`f * e`)"),
            Type::Arrow(..) => ("(fn `x:e` => `f`)", "(fn `x:e` => `f`);;((`a -> f`) o (`e -> a`));;((fn `x:a` => fn `x:e` => `f`) (`-a`))"),
        }
    }
}

struct Generator {
    random: Rng,
    scope: Vec<(String, Type)>,
    /// The functions so far: each takes a pair and then one more argument.
    functions: Vec<[Type; 4]>,
    names: usize,
}

pub fn batch(seeds: &[u64]) -> String {
    SUPPORT.to_owned() + &seeds.iter().map(|&seed| program(seed)).collect::<String>()
}

fn program(seed: u64) -> String {
    let mut g = Generator {
        random: Rng::with_seed(seed),
        scope: Vec::new(),
        functions: Vec::new(),
        names: 0,
    };
    let mut text = format!("structure P{seed} = struct\n");
    for _ in 0..3 {
        let ty = Type::Of(pick(&mut g.random, &["ref", "array"]), Rc::new(g.data()));
        let value = g.fill(
            if matches!(ty, Type::Of("ref", _)) { "ref (`e`)" } else { "Array.array (3, `e`)" },
            &ty,
            0,
        );
        text += &format!("  val {} = {value}\n", g.bind(&ty));
    }
    let (globals, mut runs) = (g.scope.clone(), String::new());
    for number in 0..4 {
        let types = [g.ty(1), g.ty(1), g.ty(2), g.ty(1)];
        let [a, b, c] = [0, 1, 2].map(|at| g.bind(&types[at]));
        text += &format!(
            "  fun f{number} ({a}, {b}) ({c}) =\n    (spend (); {})\n",
            g.expression(&types[3], 3)
        );
        g.scope = globals.clone();
        g.functions.push(types.clone());
        for _ in 0..2 {
            let (mixer, call) = (g.mixer(&types[3]), g.call(number, 0));
            runs += &format!("    attempt (fn () => {mixer} ({call}));\n");
        }
    }
    let last: String =
        globals.iter().map(|(name, ty)| format!("{} {name}; ", g.mixer(ty))).collect();
    format!(
        "{text}  fun run () = (\n{runs}    {last}())\nend;\nval () = (P{seed}.run (); P{seed}.run (); report \"{seed}\");\n"
    )
}

impl Generator {
    fn ty(&mut self, depth: u32) -> Type {
        let part = |g: &mut Self| Rc::new(g.ty(depth - 1));
        match self.random.u8(..if depth == 0 { 1 } else { 8 }) {
            0..4 => Type::Base(if self.random.u8(..4) == 0 {
                "int"
            } else {
                pick(&mut self.random, &BASES)[0]
            }),
            4 | 5 => {
                Type::Of(pick(&mut self.random, &["list", "list", "option", "tree"]), part(self))
            }
            6 => Type::Pair(part(self), part(self)),
            _ => Type::Arrow(part(self), part(self)),
        }
    }

    /// A type without functions. It is often one that a variable in scope has, or holds.
    fn data(&mut self) -> Type {
        loop {
            let ty = match self.random.choice(&self.scope).map(|(_, ty)| ty.clone()) {
                Some(Type::Of(_, element)) if self.random.bool() => (*element).clone(),
                Some(Type::Of("ref" | "array", _)) | None => self.ty(1),
                Some(ty) => {
                    if self.random.bool() {
                        ty
                    } else {
                        self.ty(1)
                    }
                }
            };
            if ty.is_data() {
                return ty;
            }
        }
    }

    fn bind(&mut self, ty: &Type) -> String {
        self.names += 1;
        self.scope.push((format!("v{}", self.names), ty.clone()));
        format!("v{} : {}", self.names, ty.spelt())
    }

    /// A function that mixes a value of the type into the checksum.
    fn mixer(&mut self, ty: &Type) -> String {
        match ty {
            Type::Base(name) => Type::base(name).unwrap()[2].into(),
            Type::Of("list", element) => format!("(app {})", self.mixer(element)),
            Type::Of("option", element) => format!("(Option.app {})", self.mixer(element)),
            Type::Of("tree", element) => format!("(mixTree {})", self.mixer(element)),
            Type::Of("ref", element) => format!("({} o !)", self.mixer(element)),
            Type::Of(_, element) => format!("(Array.app {})", self.mixer(element)),
            Type::Pair(a, b) => {
                format!("(fn (a, b) => ({} a; {} b))", self.mixer(a), self.mixer(b))
            }
            Type::Arrow(from, to) => {
                format!("(fn g => {} (g ({})))", self.mixer(to), self.expression(from, 0))
            }
        }
    }

    fn call(&mut self, function: usize, depth: u32) -> String {
        let types = self.functions[function].clone();
        let [a, b, c] = [0, 1, 2].map(|at| self.expression(&types[at], depth));
        format!("f{function} ({a}, {b}) ({c})")
    }

    fn expression(&mut self, ty: &Type, depth: u32) -> String {
        let (leaves, others) = ty.forms();
        match self.random.u8(..if depth == 0 { 1 } else { 8 }) {
            0 => {
                let fitting: Vec<_> = self.scope.iter().filter(|(_, own)| own == ty).collect();
                let variable =
                    self.random.choice(fitting).filter(|_| self.random.u8(..6) > 0).cloned();
                variable.map_or_else(|| self.fill(leaves, ty, 0), |(name, _)| name)
            }
            1..4 => self.fill(others, ty, depth - 1),
            4 if ty.is_data() => self.fill(ANY_DATA, ty, depth - 1),
            _ => self.fill(ANY, ty, depth - 1),
        }
    }

    fn fill(&mut self, forms: &str, wanted: &Type, depth: u32) -> String {
        let (a, b) = (self.data(), self.ty(1));
        let q =
            if a.any(&|part| *part == Type::Base("real")) { Type::Base("int") } else { a.clone() };
        let named = |name: &str| match (name, wanted) {
            ("t", _) => wanted.clone(),
            ("e", Type::Of(_, part) | Type::Pair(part, _) | Type::Arrow(part, _))
            | ("f", Type::Pair(_, part) | Type::Arrow(_, part)) => (**part).clone(),
            ("a", _) => a.clone(),
            ("b", _) => b.clone(),
            ("q", _) => q.clone(),
            _ => Type::Base(Type::base(name).expect("a hole names a type")[0]),
        };
        let parse = |text: &str| match text.split(' ').collect::<Vec<_>>()[..] {
            [name] => named(name),
            [name, of] => {
                let known =
                    ["list", "option", "tree", "ref", "array"].into_iter().find(|it| *it == of);
                Type::Of(known.expect("a hole names a type"), named(name).into())
            }
            [from, "->", to] => Type::Arrow(named(from).into(), named(to).into()),
            [first, _, second] => Type::Pair(named(first).into(), named(second).into()),
            _ => unreachable!("no hole {text}"),
        };
        let (outer, mut dropped) = (self.scope.len(), Vec::new());
        let text = expand(
            self,
            |g| &mut g.random,
            forms,
            |g, hole| {
                match hole.as_bytes()[0] {
                    b'-' => dropped = g.scope.split_off(outer),
                    b'+' => g.scope.append(&mut dropped),
                    _ => {}
                }
                let hole = hole.trim_start_matches(['-', '+']);
                match hole.split_once(':') {
                    Some(("x", ty)) => format!("({})", g.bind(&parse(ty))),
                    Some((_, ty)) => parse(ty).spelt(),
                    None if hole == "mix a" => {
                        format!("{} ({})", g.mixer(&a), g.expression(&a, depth))
                    }
                    None if hole == "call" => match g.random.choice(0..g.functions.len()) {
                        Some(function) => {
                            let (call, result) =
                                (g.call(function, depth), g.functions[function][3].clone());
                            format!(
                                "(case {call} of ({}) => {})",
                                g.bind(&result),
                                g.expression(wanted, depth)
                            )
                        }
                        None => g.expression(wanted, depth),
                    },
                    None => g.expression(&parse(hole), depth),
                }
            },
        );
        self.scope.truncate(outer);
        text
    }
}
