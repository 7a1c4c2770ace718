//! Laws of types, on random well-kinded ones.
//!
//! The oracle is a plain tree with named variables, which is normalised by evaluation and shares
//! nothing with the de Bruijn indices, the memo tables or the interner under test.

use fastrand::Rng;
use jflint_ir::text::{parse, print};
use jflint_ir::*;

const CASES: u64 = 2000;

/// A type that need not be in normal form. Each binder has a number of its own.
#[derive(Clone)]
enum Tree {
    Int,
    Var(u32, Kind),
    Record(Box<Tree>),
    /// Fields, each perhaps mutable, from an offset; then perhaps a further row.
    Row(u32, Vec<(Tree, bool)>, Option<Box<Tree>>),
    Nullable(Box<Tree>),
    Code(Vec<Tree>),
    Tag(Box<Tree>),
    Exists(u32, Kind, Box<Tree>),
    Lambda(u32, Kind, Box<Tree>),
    Apply(Box<Tree>, Box<Tree>),
}

struct Generator {
    random: Rng,
    scope: Vec<(u32, Kind)>,
    count: u32,
}

impl Generator {
    /// With these kinds of free variables, numbered from 0.
    fn new(seed: u64, free: &[Kind]) -> Generator {
        Generator {
            random: Rng::with_seed(seed),
            scope: (0..).zip(free.iter().copied()).collect(),
            count: 100,
        }
    }

    fn bind(&mut self, kind: Kind, body: Kind, depth: u32) -> (u32, Box<Tree>) {
        self.count += 1;
        let number = self.count;
        self.scope.push((number, kind));
        let body = Box::new(self.tree(body, depth));
        self.scope.pop();
        (number, body)
    }

    fn value(&mut self, depth: u32) -> Tree {
        match self.random.u8(..5) {
            0 => Tree::Int,
            1 => Tree::Nullable(self.tree(Kind::Ref, depth).into()),
            2 if depth > 0 => {
                Tree::Code((0..self.random.u8(..3)).map(|_| self.value(depth - 1)).collect())
            }
            _ => self.tree(Kind::Ref, depth),
        }
    }

    fn tree(&mut self, kind: Kind, depth: u32) -> Tree {
        let vars: Vec<_> =
            self.scope.iter().filter(|(_, own)| *own == kind).map(|it| it.0).collect();
        let (below, other) = (depth.saturating_sub(1), self.random.choice(kinds()).unwrap());
        match (self.random.u8(..if depth == 0 { 1 } else { 6 }), kind) {
            (0, _) if !vars.is_empty() => Tree::Var(self.random.choice(vars).unwrap(), kind),
            (1 | 2, _) => {
                let function = self.tree(Kind::arrow(other, kind), below);
                Tree::Apply(function.into(), self.tree(other, below).into())
            }
            (_, Kind::Arrow(arrow)) => {
                let (number, body) = self.bind(arrow.0, arrow.1, depth);
                Tree::Lambda(number, arrow.0, body)
            }
            (0, Kind::Row(offset)) => Tree::Row(offset, Vec::new(), None),
            (_, Kind::Row(offset)) => {
                let fields: Vec<_> = (0..self.random.u8(..3))
                    .map(|_| (self.value(below), self.random.bool()))
                    .collect();
                let rest = self
                    .random
                    .bool()
                    .then(|| self.tree(Kind::Row(offset + fields.len() as u32), below));
                Tree::Row(offset, fields, rest.map(Box::new))
            }
            (3, _) => {
                let (number, body) = self.bind(other, kind, below);
                Tree::Exists(number, other, body)
            }
            (4, _) => Tree::Tag(self.value(below).into()),
            _ => Tree::Record(self.tree(Kind::Row(0), below).into()),
        }
    }
}

fn kinds() -> [Kind; 4] {
    [
        Kind::Ref,
        Kind::Row(1),
        Kind::arrow(Kind::Ref, Kind::Row(1)),
        Kind::arrow(Kind::Ref, Kind::Ref),
    ]
}

impl Tree {
    /// Builds the type, which reduces it on the way.
    fn build(&self) -> Type {
        match self {
            Tree::Int => Type::i32(),
            Tree::Var(number, kind) => Type::var(*number, *kind),
            Tree::Record(row) => Type::new(Shape::Record(row.build())),
            Tree::Row(offset, fields, rest) => {
                let fields = fields.iter().map(|(ty, mutable)| Field {
                    ty: ty.build(),
                    mutable: *mutable,
                    once: false,
                });
                Type::row(
                    *offset,
                    fields,
                    rest.as_ref().map_or(Tail::End, |rest| Tail::Open(rest.build())),
                )
            }
            Tree::Nullable(inner) => inner.build().nullable(),
            Tree::Code(params) => {
                Type::code(&params.iter().map(Tree::build).collect::<Vec<_>>(), None, None)
            }
            Tree::Tag(inner) => inner.build().tag(),
            Tree::Exists(number, kind, body) => {
                Type::exists(&[Type::var(*number, *kind)], body.build())
            }
            Tree::Lambda(number, kind, body) => {
                Type::lambda(Type::var(*number, *kind), body.build())
            }
            Tree::Apply(function, argument) => function.build().apply(argument.build()),
        }
    }

    /// The normal form under `values`, in which every binder takes a new number from `fresh`.
    fn normal(&self, values: &[(u32, Tree)], fresh: &mut u32) -> Tree {
        let mut under = |number: u32, kind: Kind, body: &Tree| {
            *fresh += 1;
            let new = *fresh;
            (
                new,
                Box::new(body.normal(&[values, &[(number, Tree::Var(new, kind))]].concat(), fresh)),
            )
        };
        match self {
            Tree::Int => Tree::Int,
            Tree::Var(number, _) => {
                values.iter().rfind(|it| it.0 == *number).map_or(self, |it| &it.1).clone()
            }
            Tree::Exists(number, kind, body) => {
                let (number, body) = under(*number, *kind, body);
                Tree::Exists(number, *kind, body)
            }
            Tree::Lambda(number, kind, body) => {
                let (number, body) = under(*number, *kind, body);
                Tree::Lambda(number, *kind, body)
            }
            Tree::Record(row) => Tree::Record(row.normal(values, fresh).into()),
            Tree::Nullable(inner) => Tree::Nullable(inner.normal(values, fresh).into()),
            Tree::Tag(inner) => Tree::Tag(inner.normal(values, fresh).into()),
            Tree::Code(params) => {
                Tree::Code(params.iter().map(|ty| ty.normal(values, fresh)).collect())
            }
            Tree::Row(offset, fields, rest) => {
                let fields: Vec<_> = fields
                    .iter()
                    .map(|(ty, mutable)| (ty.normal(values, fresh), *mutable))
                    .collect();
                match rest.as_ref().map(|rest| rest.normal(values, fresh)) {
                    Some(Tree::Row(_, more, rest)) => {
                        Tree::Row(*offset, [fields, more].concat(), rest)
                    }
                    Some(rest) if fields.is_empty() => rest,
                    rest => Tree::Row(*offset, fields, rest.map(Box::new)),
                }
            }
            Tree::Apply(function, argument) => {
                match (function.normal(values, fresh), argument.normal(values, fresh)) {
                    (Tree::Lambda(number, _, body), argument) => {
                        body.normal(&[(number, argument)], fresh)
                    }
                    (function, argument) => Tree::Apply(function.into(), argument.into()),
                }
            }
        }
    }
}

fn is_normal(ty: Type) -> bool {
    let mut normal = match ty.shape() {
        Shape::Apply(function, _) => !matches!(function.shape(), Shape::Lambda(..)),
        Shape::Row(Row { fields, tail: Tail::Open(rest), .. }) => {
            !fields.is_empty() && !matches!(rest.shape(), Shape::Row(_))
        }
        _ => true,
    };
    ty.shape().for_each_child(|child, _| normal &= is_normal(child));
    normal
}

#[test]
fn building_gives_the_normal_form() {
    for seed in 0..CASES {
        let tree = Generator::new(seed, &kinds()).tree(Kind::Ref, 5);
        let ty = tree.build();
        assert!(is_normal(ty) && ty.kind() == Kind::Ref && ty.loose() == 0, "seed {seed}");
        assert_eq!(ty, tree.normal(&[], &mut 10_000).build(), "seed {seed}");
    }
}

#[test]
fn substitution_agrees_with_the_oracle_and_with_instantiation() {
    let mut changed = 0;
    for seed in 0..CASES {
        let mut generator = Generator::new(seed, &kinds());
        let vars = [1, 2].map(|at| Type::var(at, kinds()[at as usize]));
        let tree = std::iter::repeat_with(|| generator.tree(Kind::Ref, 4))
            .find(|tree| tree.build().vars().any(|var| vars.contains(&var)))
            .unwrap();
        let values = [1, 2].map(|at| {
            (at, generator.tree(kinds()[at as usize], 2).normal(&[], &mut (at * 10_000)))
        });
        let (ty, arguments) = (tree.build(), values.each_ref().map(|(_, value)| value.build()));
        let substituted =
            ty.substitute(|var| Some(arguments[vars.iter().position(|&own| own == var)?]));
        assert_eq!(substituted, tree.normal(&values, &mut 100_000).build(), "seed {seed}");
        assert_eq!(substituted, ty.abstract_over(&vars).instantiate(&arguments), "seed {seed}");
        assert_eq!(ty, ty.abstract_over(&vars).instantiate(&vars), "seed {seed}");
        assert!(ty.abstract_over(&vars).vars().all(|var| !vars.contains(&var)), "seed {seed}");
        changed += u64::from(substituted != ty);
    }
    assert!(changed > CASES / 2);
}

fn closed_types() -> Vec<Type> {
    (0..CASES).map(|seed| Generator::new(seed, &[]).tree(Kind::Ref, 4).build()).collect()
}

fn module_of(types: &[Type]) -> Module {
    let mut module = Module::default();
    for &ty in types {
        module.defs.add_global(
            "a \"tag\"\n",
            GlobalDef::Tag(TagDef { ty, secondary: false, parents: vec![], entries: vec![] }),
        );
    }
    module
}

#[test]
fn types_are_one_pointer_just_when_they_print_alike_on_any_thread() {
    let threads = [(); 3].map(|()| std::thread::spawn(closed_types));
    let types = closed_types();
    assert!(threads.into_iter().all(|thread| thread.join().unwrap() == types));
    let mut by_text = std::collections::HashMap::new();
    for &ty in &types {
        assert_eq!(*by_text.entry(print(&module_of(&[ty]))).or_insert(ty), ty);
    }
    assert_eq!(by_text.len(), types.iter().collect::<std::collections::HashSet<_>>().len());
    assert!(by_text.len() > 100 && by_text.len() < types.len());
}

#[test]
fn types_and_constants_parse_back() {
    let (types, random) = (closed_types(), &mut Rng::with_seed(0));
    let mut module = module_of(&types);
    let numbers: Vec<Const> = (0..CASES)
        .map(|_| {
            Op::int(
                random.choice(Scalar::ALL.iter().copied()).unwrap(),
                random.i64(..) >> random.u8(..64),
            )
            .into()
        })
        .collect();
    let bytes: Vec<u8> = (0..=255).collect();
    let data = Data {
        ty: Type::i8(),
        fields: numbers.clone(),
        elements: Some(Elements::Bytes(bytes.clone())),
    };
    let id = module.defs.add_global("data", GlobalDef::Data(data));

    let parsed = parse(&print(&module)).unwrap().0.defs;
    assert_eq!(
        parsed.globals.keys().filter_map(|id| parsed.tagged_type(id)).collect::<Vec<_>>(),
        types
    );
    let GlobalDef::Data(Data { fields, elements: Some(Elements::Bytes(read)), .. }) =
        &parsed.globals[id].def
    else {
        panic!("the data is of another form")
    };
    assert_eq!((fields, read), (&numbers, &bytes));
}
