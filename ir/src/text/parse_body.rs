//! Parses bodies and operations. Values, blocks and variables keep the numbers that the text gives.

use super::lex::Class;
use super::parse::{Parsed, Parser};
use super::print_body::BARE_OPS;
use crate::*;
use rustc_hash::FxHashSet;

/// Numbers index tables, so they are limited.
const MAX_NUMBER: u32 = 1 << 22;

/// Numbers may have gaps, but the tables must stay in proportion to the text.
const ENTRIES_FOR_A_TOKEN: usize = 32;
const ENTRIES_FOR_A_BLOCK: usize = 16;

fn numbered(word: &str, letter: char) -> Option<u32> {
    word.strip_prefix(letter)?.parse().ok().filter(|&number| number < MAX_NUMBER)
}

impl Parser<'_> {
    pub fn body(&mut self, function: Option<FuncId>) -> Parsed<Body> {
        self.expect("=")?;
        let mut body = Body::default();
        self.survey(&mut body)?;
        if self.peek(0) == "<" {
            body.type_params = self.var_list()?;
        }
        self.expect("{")?;
        let mut defined = FxHashSet::default();
        while !self.eat("}") {
            let line = self.line();
            let id = self.block(&body)?;
            if !defined.insert(id) {
                self.at -= 1;
                return self.error(format!("{id} is defined twice"));
            }
            let mut lines = Vec::new();
            body.blocks[id] = self.block_data(&body, &mut lines)?;
            if let Some(function) = function {
                self.lines.places.insert(Place::Block(function, id), line);
                self.lines.insts.insert((function, id), lines);
            }
        }
        self.vars.clear();
        let targets = defined.iter().flat_map(|&id| &body.blocks[id].terminator.edges);
        match targets
            .map(|edge| edge.block)
            .chain([Block::ENTRY])
            .filter(|b| !defined.contains(b))
            .min()
        {
            Some(missing) => {
                self.at -= 1;
                self.error(format!("{missing} is not defined"))
            }
            None => Ok(body),
        }
    }

    /// Looks ahead through the body for its numbers and the kinds of its type variables.
    fn survey(&mut self, body: &mut Body) -> Parsed<()> {
        let (start, mut depth, mut blocks) = (self.at, 0, 0);
        while self.class() != Class::End {
            let word = self.peek(0);
            self.at += 1;
            depth += i32::from(word == "{") - i32::from(word == "}");
            if word == "}" && depth <= 0 {
                break;
            } else if let Some(number) = numbered(word, 'v') {
                body.value_count = body.value_count.max(number + 1);
            } else if let Some(number) = numbered(word, 'b') {
                blocks = blocks.max(number as usize + 1);
            } else if let Some(number) = numbered(word, 't').filter(|_| self.eat(":")) {
                body.var_count = body.var_count.max(number + 1);
                let var = Type::var(number, self.kind()?);
                self.vars.entry(word).or_insert(var);
            }
        }
        self.table_entries +=
            ENTRIES_FOR_A_BLOCK * blocks + (body.value_count + body.var_count) as usize;
        let allowed = 2 * MAX_NUMBER as usize + ENTRIES_FOR_A_TOKEN * self.at;
        self.at = start;
        if self.table_entries > allowed {
            return self
                .error("the numbers of values and blocks leave too many gaps; count from 0");
        }
        body.blocks = std::iter::repeat_with(BlockData::default).take(blocks).collect();
        Ok(())
    }

    fn var_list(&mut self) -> Parsed<TypeList> {
        self.expect("<")?;
        let vars = self.list(">", |p| {
            let number =
                p.take(Class::Word, "a variable such as `t0`", |_, word| numbered(word, 't'))?;
            p.expect(":")?;
            Ok(Type::var(number, p.kind()?))
        })?;
        Ok(TypeList::new(&vars))
    }

    fn block(&mut self, body: &Body) -> Parsed<Block> {
        self.take(Class::Word, "a block such as `b0`", |_, word| {
            numbered(word, 'b').map(Block::from_u32).filter(|&block| body.blocks.is_valid(block))
        })
    }

    fn value(&mut self) -> Parsed<Value> {
        self.take(Class::Word, "a value such as `v0`", |_, word| {
            numbered(word, 'v').map(Value::from_u32)
        })
    }

    fn values(&mut self) -> Parsed<Args> {
        Ok(if self.eat("(") { self.list(")", Self::value)?.into() } else { Args::new() })
    }

    pub fn position(&mut self) -> Parsed<Pos> {
        if self.class() != Class::Position {
            return Ok(Pos::NONE);
        }
        self.take(Class::Position, "a defined position", |p, text| p.positions.get(text).copied())
    }

    fn block_data(&mut self, body: &Body, lines: &mut Vec<u32>) -> Parsed<BlockData> {
        let mut block = BlockData::default();
        if self.eat("(") {
            block.params = self.list(")", |p| Ok((p.value()?, p.type_after(":")?)))?;
        }
        block.cold = self.eat("cold");
        self.expect(":")?;
        loop {
            lines.push(self.line());
            if let Some(exit) = self.exit()? {
                block.terminator = self.terminator(exit, body)?;
                return Ok(block);
            }
            let result = (self.peek(1) == "=").then(|| self.value()).transpose()?;
            self.eat("=");
            let (op, args) = (self.op()?, self.values()?);
            block.insts.push(Inst { result, op, args, pos: self.position()? });
        }
    }

    fn exit(&mut self) -> Parsed<Option<Exit>> {
        let word = self.peek(0);
        self.at += 1;
        Ok(Some(match word {
            "jump" => Exit::Jump,
            "branch" => Exit::Branch,
            "switch" => {
                self.expect("[")?;
                Exit::Switch(self.list("]", Self::number)?.into())
            }
            "if_null" => Exit::IfNull,
            "case" => Exit::Case,
            "if_subtag" => Exit::IfSubtag,
            "if_same_tag" => Exit::IfSameTag,
            "try" => Exit::Try(self.op()?),
            "return" => Exit::Return,
            "tail" => Exit::TailCall(self.op()?),
            "throw" => Exit::Throw,
            "trap" => Exit::Trap(self.symbol(Class::String, "a message")?),
            "unreachable" => Exit::Unreachable,
            _ => {
                self.at -= 1;
                return Ok(None);
            }
        }))
    }

    fn terminator(&mut self, exit: Exit, body: &Body) -> Parsed<Terminator> {
        let mut terminator = Terminator { exit, args: self.values()?, ..Terminator::default() };
        let mut more = !self.starts_line() && self.class() == Class::Word;
        while more {
            terminator.edges.push(Edge { block: self.block(body)?, args: self.values()? });
            more = self.eat(",");
        }
        terminator.pos = self.position()?;
        Ok(terminator)
    }

    fn annotations(&mut self) -> Parsed<TypeList> {
        Ok(if self.eat("<") {
            TypeList::new(&self.list(">", Self::ty)?)
        } else {
            TypeList::empty()
        })
    }

    fn annotation(&mut self) -> Parsed<Type> {
        let ty = self.type_after("<")?;
        self.expect(">")?;
        Ok(ty)
    }

    fn scalar_annotation(&mut self) -> Parsed<Scalar> {
        self.expect("<")?;
        let scalar =
            self.take(Class::Word, "a scalar type", |_, word| Scalar::from_mnemonic(word))?;
        self.expect(">")?;
        Ok(scalar)
    }

    fn access(&mut self, op: fn(Slot, Order) -> Op) -> Parsed<Op> {
        let order = if self.eat("atomic") { Order::Atomic } else { Order::Plain };
        Ok(op(self.slot()?, order))
    }

    fn slot(&mut self) -> Parsed<Slot> {
        Ok(match () {
            () if self.eat("element") => Slot::Element(Bounds::Trap),
            () if self.eat("proven") => Slot::Element(Bounds::Proven),
            () => Slot::Field(self.number()?),
        })
    }

    fn lanes(&mut self) -> Parsed<Lanes> {
        Ok(match () {
            () if self.eat("get") => Lanes::Get(self.number()?),
            () if self.eat("load") => Lanes::Load(self.bounds()?),
            () if self.eat("store") => Lanes::Store(self.bounds()?),
            () => self.take(Class::Word, "an operation on lanes", |_, word| {
                (Lanes::WORDS.iter().find(|it| it.0 == word).map(|it| it.1))
                    .or(Unary::from_mnemonic(word).map(Lanes::Unary))
                    .or(Binary::from_mnemonic(word).map(Lanes::Binary))
                    .or(Compare::from_mnemonic(word).map(Lanes::Compare))
                    .or(Convert::from_mnemonic(word).map(Lanes::Convert))
            })?,
        })
    }

    fn bounds(&mut self) -> Parsed<Bounds> {
        if self.eat("proven") {
            Ok(Bounds::Proven)
        } else {
            self.expect("element").map(|_| Bounds::Trap)
        }
    }

    fn literal(&mut self, scalar: Scalar) -> Parsed<Op> {
        Ok(match scalar {
            _ if self.eat("bits") => Op::int(scalar, self.number()?),
            Scalar::F32 => Op::f32(self.number()?),
            Scalar::F64 => Op::f64(self.number()?),
            _ => Op::int(scalar, self.number()?),
        })
    }

    pub fn op(&mut self) -> Parsed<Op> {
        if self.class() == Class::GlobalName {
            return self.name();
        }
        let word = self.take(Class::Word, "an operation", |_, word| Some(word))?;
        Ok(match word {
            "null" => Op::Null(self.annotation()?),
            "inst" => Op::Inst(self.annotations()?),
            "fold" => Op::Fold(self.annotation()?),
            "pack" => match self.annotations()?.split_first() {
                Some((&ty, witnesses)) => Op::Pack(ty, TypeList::new(witnesses)),
                None => return self.expected("`<package, witnesses>`"),
            },
            "open" => Op::Open(self.var_list()?),
            "coercion" => Op::Coercion(self.global()?, self.annotations()?),
            "identity" => Op::Identity(self.annotation()?),
            "lift_code" => {
                self.number().and_then(|index| Ok(Op::LiftCode(self.annotation()?, index)))?
            }
            "new" => Op::New(self.annotation()?),
            "intern" => {
                self.function().and_then(|function| Ok(Op::Intern(self.annotation()?, function)))?
            }
            "variant" => {
                self.number().and_then(|index| Ok(Op::Variant(self.annotation()?, index)))?
            }
            "load" => self.access(Op::Load)?,
            "store" => self.access(Op::Store)?,
            "compare_exchange" => Op::CompareExchange(self.slot()?),
            "lanes" => Op::Lanes(self.lanes()?),
            "call" => Op::Call(self.function()?, self.annotations()?),
            "call_c" => Op::CallC(self.global()?),
            "tag.new" => Op::TagNew(self.annotation()?),
            "tag.apply" => Op::TagApply(self.global()?),
            "tag.lookup" => Op::TagLookup(self.global()?),
            "array.read" => Op::ArrayRead(self.scalar_annotation()?),
            "raw.load" => Op::RawLoad(self.scalar_annotation()?),
            _ => return self.op_by_mnemonic(word),
        })
    }

    fn op_by_mnemonic(&mut self, word: &str) -> Parsed<Op> {
        if let Some(scalar) = Scalar::from_mnemonic(word) {
            return self.literal(scalar);
        }
        if let Some(conversion) = Convert::from_mnemonic(word) {
            return Ok(Op::Convert(conversion, self.scalar_annotation()?));
        }
        let op = (BARE_OPS.iter().find(|(bare, _)| *bare == word).map(|&(_, op)| op))
            .or_else(|| Binary::from_mnemonic(word).map(Op::Binary))
            .or_else(|| Compare::from_mnemonic(word).map(Op::Compare))
            .or_else(|| Unary::from_mnemonic(word).map(Op::Unary))
            .or_else(|| Primitive::from_mnemonic(word).map(Op::Primitive));
        op.map_or_else(
            || {
                self.at -= 1;
                self.expected("an operation")
            },
            Ok,
        )
    }
}
