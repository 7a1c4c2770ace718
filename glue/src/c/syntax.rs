//! Copies libclang's cursors into a tree, and recovers what they do not tell.
//!
//! Before version 17, libclang names no binary operator, and no version says which parts of a
//! `for` are present. The source's tokens cannot tell inside macros. Clang's pretty-printer can: it
//! prints a function with its macros expanded, and only binary operators have a space on each side.

use std::collections::VecDeque;

use clang::source::SourceRange;
use clang::{Entity, EntityKind as Kind, EvaluationResult, TypeKind};

pub struct Node<'tu> {
    pub entity: Entity<'tu>,
    pub kind: Kind,
    pub children: Vec<Node<'tu>>,
    /// An operator, with `x++` and `x--` for the postfix ones. For a `for`, its parts: `i`, `c`
    /// and `s` for initialisation, condition and step.
    pub operator: &'static str,
}

const BINARY: [&str; 29] = [
    "+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "&&", "||", "==", "!=", "<", "<=", ">",
    ">=", ",", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "|=", "^=",
];
const PREFIX: [&str; 7] = ["*", "&", "!", "-", "+", "~", "__extension__"];
const FOR_PARTS: [&str; 8] = ["", "i", "c", "ic", "s", "is", "cs", "ics"];

/// What the printed text holds, each in the order of printing.
#[derive(Default)]
struct Printed {
    binary: VecDeque<&'static str>,
    increments: VecDeque<bool>,
    loops: VecDeque<&'static str>,
    ran_out: bool,
}

/// The body of a function, unless its text and its cursors disagree.
pub fn body(function: Entity) -> Option<Node> {
    let body = function.get_children().into_iter().rfind(|c| c.get_kind() == Kind::CompoundStmt)?;
    let text = function.get_pretty_printer().print();
    let mut printed = Printed::scan(&text.as_bytes()[text.find('{')?..]);
    let node = printed.node(body);
    (!printed.ran_out && printed.binary.is_empty() && printed.loops.is_empty()).then_some(node)
}

/// The initialiser of a variable with static storage. Clang evaluates its binary operators.
pub fn static_initializer(variable: Entity) -> Option<Node> {
    Some(Printed::default().node(initializer(variable)?))
}

fn initializer(variable: Entity) -> Option<Entity> {
    let last = variable.get_children().into_iter().rfind(Entity::is_expression)?;
    if last.get_kind() == Kind::InitListExpr {
        return Some(last);
    }
    // The operand of `typeof` and the length of an array are children too.
    let spelling = variable.get_type()?.get_display_name();
    let is_doubtful = spelling.contains("typeof") || spelling.contains('[');
    (!is_doubtful || variable.get_pretty_printer().print().contains(" = ")).then_some(last)
}

impl Printed {
    fn scan(text: &[u8]) -> Printed {
        let mut printed = Printed::default();
        let mut i = 0;
        while i < text.len() {
            let rest = &text[i..];
            i += match rest[0] {
                b'"' | b'\'' => literal_length(rest),
                b'+' | b'-' if rest.get(1) == Some(&rest[0]) => {
                    printed.increments.push_back(rest[0] == b'+');
                    2
                }
                b' ' => {
                    let word = rest[1..].split(|&b| b == b' ').next().unwrap_or_default();
                    printed.binary.extend(BINARY.iter().find(|op| op.as_bytes() == word));
                    1
                }
                b if b.is_ascii_alphabetic() || b == b'_' => {
                    let is_word = |b: &&u8| b.is_ascii_alphanumeric() || **b == b'_';
                    let length = rest.iter().take_while(is_word).count();
                    match &rest[..length] {
                        b"for" => printed.loops.push_back(for_parts(&rest[length..])),
                        b"typeof" | b"__attribute__" => i += group(&rest[length..]).0,
                        _ => {}
                    }
                    length
                }
                _ => 1,
            };
        }
        printed
    }

    fn node<'tu>(&mut self, entity: Entity<'tu>) -> Node<'tu> {
        let kind = entity.get_kind();
        let mut node = Node { entity, kind, children: Vec::new(), operator: "" };
        let mut children = match kind {
            Kind::VarDecl => {
                let class = entity.get_type().map(|ty| ty.get_kind());
                let initializer = initializer(entity);
                if class == Some(TypeKind::VariableArray) {
                    let lengths = entity.get_children().into_iter().filter(Entity::is_expression);
                    lengths.for_each(|length| drop(self.node(length)));
                }
                initializer.into_iter().collect()
            }
            Kind::DeclRefExpr | Kind::IntegerLiteral | Kind::StringLiteral => return node,
            _ if entity.is_declaration() => return node,
            _ => entity.get_children(),
        };
        match kind {
            Kind::CStyleCastExpr | Kind::CompoundLiteralExpr => {
                children.drain(..children.len().saturating_sub(1));
            }
            Kind::ForStmt => node.operator = self.loops.pop_front().unwrap_or_default(),
            // `a ?: b` has `a` three times.
            Kind::UnexposedExpr if children.len() == 4 && children[0] == children[1] => {
                children.drain(1..3);
                node.operator = "?:";
            }
            // `sizeof` may have its operand twice.
            Kind::UnaryExpr => children.dedup(),
            _ => {}
        }
        if kind == Kind::UnaryOperator && !children.is_empty() {
            return self.unary(node, children[0]);
        }
        for child in children {
            node.children.push(self.node(child));
            let is_binary = matches!(kind, Kind::BinaryOperator | Kind::CompoundAssignOperator);
            if is_binary && node.children.len() == 1 {
                // Declarations print `=` too, but only an assignment leaves an lvalue unconverted.
                if kind == Kind::BinaryOperator && node.children[0].is_lvalue() {
                    node.operator = "=";
                } else {
                    self.ran_out |= self.binary.is_empty();
                    node.operator = self.binary.pop_front().unwrap_or_default();
                }
            }
        }
        node
    }

    fn unary<'tu>(&mut self, mut node: Node<'tu>, operand: Entity<'tu>) -> Node<'tu> {
        let start = |entity: Entity<'tu>| entity.get_range().map(|range| range.get_start());
        let is_postfix = start(node.entity) == start(operand);
        if let (false, Some(start)) = (is_postfix, start(node.entity)) {
            let tokens = SourceRange::new(start, start).tokenize();
            let token = tokens.first().map(|token| token.get_spelling()).unwrap_or_default();
            // A token's spelling includes a line continuation that precedes it.
            node.operator = match token.trim_start_matches(['\\', '\r', '\n']) {
                "++" | "--" if self.increments.pop_front() == Some(false) => "--",
                "++" | "--" => "++",
                token => PREFIX.into_iter().find(|op| *op == token).unwrap_or_default(),
            };
        }
        node.children.push(self.node(operand));
        if is_postfix {
            node.operator = if self.increments.pop_front() == Some(false) { "x--" } else { "x++" };
        }
        node
    }
}

fn literal_length(text: &[u8]) -> usize {
    let mut i = 1;
    while i < text.len() && text[i] != text[0] {
        i += if text[i] == b'\\' { 2 } else { 1 };
    }
    i + 1
}

/// The length of the bracketed group that comes next, and where its own semicolons are.
fn group(text: &[u8]) -> (usize, Vec<usize>) {
    let (mut depth, mut i, mut semicolons) = (0, 0, Vec::new());
    while i < text.len() {
        match text[i] {
            b'"' | b'\'' => i += literal_length(&text[i..]) - 1,
            b'(' | b'{' => depth += 1,
            b')' | b'}' if depth <= 1 => return (i + 1, semicolons),
            b')' | b'}' => depth -= 1,
            b';' if depth == 1 => semicolons.push(i),
            b' ' => {}
            _ if depth == 0 => break,
            _ => {}
        }
        i += 1;
    }
    (0, semicolons)
}

fn for_parts(header: &[u8]) -> &'static str {
    let (length, semicolons) = group(header);
    let [first, second] = semicolons[..] else { return "" };
    let parts = [&header[2..first], &header[first + 1..second], &header[second + 1..length - 1]];
    let present = parts.map(|part| usize::from(!part.trim_ascii().is_empty()));
    FOR_PARTS[present[0] | present[1] << 1 | present[2] << 2]
}

impl<'tu> Node<'tu> {
    /// Without parentheses and implicit conversions.
    pub fn bare(&self) -> &Node<'tu> {
        match (self.kind, &self.children[..]) {
            (Kind::ParenExpr | Kind::UnexposedExpr, [inner]) => inner.bare(),
            _ => self,
        }
    }

    pub fn is_lvalue(&self) -> bool {
        match (self.kind, self.children.first()) {
            (Kind::ParenExpr, Some(inner)) => inner.is_lvalue(),
            (Kind::DeclRefExpr, _) => (self.entity.get_reference())
                .is_some_and(|to| matches!(to.get_kind(), Kind::VarDecl | Kind::ParmDecl)),
            (Kind::MemberRefExpr, Some(base)) => base.is_lvalue() || base.is_pointer(),
            (Kind::UnaryOperator, Some(inner)) => {
                self.operator == "*" || self.operator.is_empty() && inner.is_lvalue()
            }
            (kind, _) => matches!(kind, Kind::ArraySubscriptExpr | Kind::CompoundLiteralExpr),
        }
    }

    pub fn is_pointer(&self) -> bool {
        let kind = self.entity.get_type().map(|ty| ty.get_canonical_type().get_kind());
        // libclang shows a parameter that is declared as an array with that type.
        matches!(
            kind,
            Some(TypeKind::Pointer | TypeKind::IncompleteArray | TypeKind::ConstantArray)
        )
    }

    pub fn contains_call(&self) -> bool {
        self.kind == Kind::CallExpr || self.children.iter().any(Node::contains_call)
    }

    pub fn integer(&self) -> Option<i64> {
        match self.entity.evaluate()? {
            EvaluationResult::SignedInteger(n) => Some(n),
            EvaluationResult::UnsignedInteger(n) => Some(n as i64),
            _ => None,
        }
    }

    /// The text of a string literal, up to its first NUL.
    pub fn text(&self) -> Option<String> {
        let spelling = self.entity.get_name()?;
        let mut rest =
            spelling.trim_start_matches("u8").strip_prefix('"')?.strip_suffix('"')?.as_bytes();
        let mut bytes = Vec::new();
        loop {
            let (byte, length) = match *rest {
                [] | [b'\\', b'0', b'0', b'0', ..] => break,
                [b'\\', a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', ..] => {
                    ((a - b'0') << 6 | (b - b'0') << 3 | (c - b'0'), 4)
                }
                [b'\\', b'n', ..] => (b'\n', 2),
                [b'\\', b't', ..] => (b'\t', 2),
                [b'\\', escaped, ..] => (escaped, 2),
                [plain, ..] => (plain, 1),
            };
            bytes.push(byte);
            rest = &rest[length..];
        }
        Some(String::from_utf8_lossy(&bytes).into_owned())
    }
}
