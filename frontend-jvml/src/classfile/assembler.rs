//! Writes class files: the classes that stand for `invokedynamic` call sites, and tests of what
//! javac never emits.
//!
//! It checks nothing, so it can write bad classes, and it writes no stack map frames, so classes
//! meant for a real JVM keep the default version, 49.
//!
//! ```
//! use jflint_frontend_jvml::classfile::{ClassFile, Flags, assembler::ClassBuilder, opcode::*};
//!
//! let mut class = ClassBuilder::new("Answer", "java/lang/Object");
//! class.method(Flags::STATIC, "get", "()I", |code| {
//!     code.int(42).op(IRETURN);
//! });
//! let parsed = ClassFile::parse(&class.finish(), "Answer", 61).unwrap();
//! assert_eq!(parsed.methods[0].name, "get");
//! ```

use rustc_hash::FxHashMap;

use super::decode::ARRAY_TYPE_CODES;
use super::opcode::*;
use super::{Descriptor, Flags, InvokeKind, JavaType, MethodRef, Primitive, SlotKind};

pub struct ClassBuilder {
    pub version: u16,
    pub flags: Flags,
    pool: PoolBuilder,
    this: u16,
    superclass: u16,
    interfaces: Vec<Vec<u8>>,
    fields: Vec<Vec<u8>>,
    methods: Vec<Vec<u8>>,
}

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

fn list(items: &[Vec<u8>]) -> Vec<u8> {
    [words(&[items.len() as u16]), items.concat()].concat()
}

fn sized(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_be_bytes(), bytes].concat()
}

impl ClassBuilder {
    pub fn new(name: &str, superclass: &str) -> ClassBuilder {
        let mut pool = PoolBuilder::default();
        ClassBuilder {
            version: 49,
            flags: Flags::PUBLIC | Flags::SUPER,
            this: pool.class(name),
            superclass: pool.class(superclass),
            pool,
            interfaces: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
        }
    }

    pub fn implements(&mut self, interface: &str) -> &mut Self {
        self.interfaces.push(words(&[self.pool.class(interface)]));
        self
    }

    pub fn field(&mut self, flags: Flags, name: &str, descriptor: &str) -> &mut Self {
        let (name, descriptor) = (self.pool.text(name), self.pool.text(descriptor));
        self.fields.push(words(&[flags.0, name, descriptor, 0]));
        self
    }

    /// Adds a method without code.
    pub fn declare(&mut self, flags: Flags, name: &str, descriptor: &str) -> &mut Self {
        let (name, descriptor) = (self.pool.text(name), self.pool.text(descriptor));
        self.methods.push(words(&[flags.0, name, descriptor, 0]));
        self
    }

    pub fn method(
        &mut self,
        flags: Flags,
        name: &str,
        descriptor: &str,
        write: impl FnOnce(&mut CodeBuilder),
    ) -> &mut Self {
        let slots = Descriptor::parse(descriptor).map_or(0, Descriptor::parameter_slots) as u16;
        let mut code = CodeBuilder {
            max_stack: slots + 16,
            max_locals: slots + 16,
            pool: &mut self.pool,
            bytes: Vec::new(),
            labels: Vec::new(),
            jumps: Vec::new(),
            handlers: Vec::new(),
        };
        write(&mut code);
        let code = code.finish();
        let [name, descriptor, attribute] = [name, descriptor, "Code"].map(|t| self.pool.text(t));
        self.methods
            .push([words(&[flags.0, name, descriptor, 1, attribute]), sized(&code)].concat());
        self
    }

    pub fn finish(&self) -> Vec<u8> {
        // Java 1.0 wrote 45.3, and javac reads nothing older.
        let minor_version = if self.version == 45 { 3 } else { 0 };
        [
            words(&[0xcafe, 0xbabe, minor_version, self.version, self.pool.last + 1]),
            self.pool.bytes.clone(),
            words(&[self.flags.0, self.this, self.superclass]),
            list(&self.interfaces),
            list(&self.fields),
            list(&self.methods),
            list(&[]),
        ]
        .concat()
    }
}

#[derive(Default)]
struct PoolBuilder {
    bytes: Vec<u8>,
    last: u16,
    known: FxHashMap<Vec<u8>, u16>,
}

impl PoolBuilder {
    fn entry(&mut self, tag: u8, body: &[u8]) -> u16 {
        *self.known.entry([&[tag], body].concat()).or_insert_with_key(|entry| {
            let index = self.last + 1;
            self.last += if matches!(tag, 5 | 6) { 2 } else { 1 };
            self.bytes.extend(entry);
            index
        })
    }

    fn utf16(&mut self, units: impl Iterator<Item = u16>) -> u16 {
        let mut bytes = Vec::new();
        for unit in units {
            let tail = |shift: u16| 0x80 | (unit >> shift & 0x3f) as u8;
            match unit {
                0x01..=0x7f => bytes.push(unit as u8),
                0 | 0x80..=0x7ff => bytes.extend([0xc0 | (unit >> 6) as u8, tail(0)]),
                _ => bytes.extend([0xe0 | (unit >> 12) as u8, tail(6), tail(0)]),
            }
        }
        self.entry(1, &[words(&[bytes.len() as u16]), bytes].concat())
    }

    fn text(&mut self, text: &str) -> u16 {
        self.utf16(text.encode_utf16())
    }

    fn class(&mut self, name: &str) -> u16 {
        let name = self.text(name);
        self.entry(7, &words(&[name]))
    }

    fn member(&mut self, tag: u8, class: &str, name: &str, descriptor: &str) -> u16 {
        let (class, name, descriptor) = (self.class(class), self.text(name), self.text(descriptor));
        let name_and_type = self.entry(12, &words(&[name, descriptor]));
        self.entry(tag, &words(&[class, name_and_type]))
    }
}

#[derive(Clone, Copy)]
pub struct Label(usize);

/// A place in the code that is to hold the distance from `origin` to `target`.
struct Jump {
    at: usize,
    width: usize,
    origin: usize,
    target: Label,
}

pub struct CodeBuilder<'a> {
    /// Both limits start at 16 more than the parameters take.
    pub max_stack: u16,
    pub max_locals: u16,
    pool: &'a mut PoolBuilder,
    bytes: Vec<u8>,
    labels: Vec<Option<usize>>,
    jumps: Vec<Jump>,
    handlers: Vec<([Label; 3], u16)>,
}

/// How far the opcode for `ty` lies from the one for `int`.
fn opcode_distance(ty: JavaType) -> u8 {
    match SlotKind::of(ty) {
        SlotKind::Numeric(numeric) => numeric as u8,
        SlotKind::Reference => 4,
    }
}

impl CodeBuilder<'_> {
    pub fn op(&mut self, opcode: u8) -> &mut Self {
        self.bytes(&[opcode])
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.bytes.extend(bytes);
        self
    }

    fn indexed(&mut self, opcode: u8, index: u16) -> &mut Self {
        self.op(opcode).bytes(&index.to_be_bytes())
    }

    fn number(&mut self, opcode: u8, tag: u8, bytes: &[u8]) -> &mut Self {
        let index = self.pool.entry(tag, bytes);
        self.indexed(opcode, index)
    }

    pub fn int(&mut self, value: i32) -> &mut Self {
        self.number(LDC_W, 3, &value.to_be_bytes())
    }

    pub fn float(&mut self, value: f32) -> &mut Self {
        self.number(LDC_W, 4, &value.to_be_bytes())
    }

    pub fn long(&mut self, value: i64) -> &mut Self {
        self.number(LDC2_W, 5, &value.to_be_bytes())
    }

    pub fn double(&mut self, value: f64) -> &mut Self {
        self.number(LDC2_W, 6, &value.to_be_bytes())
    }

    pub fn string(&mut self, text: &str) -> &mut Self {
        self.utf16(&text.encode_utf16().collect::<Vec<_>>())
    }

    pub fn utf16(&mut self, units: &[u16]) -> &mut Self {
        let text = self.pool.utf16(units.iter().copied());
        self.number(LDC_W, 8, &text.to_be_bytes())
    }

    /// A load, a store or `ret`, made wide if `slot` needs it.
    pub fn local(&mut self, opcode: u8, slot: u16) -> &mut Self {
        match u8::try_from(slot) {
            Ok(slot) => self.bytes(&[opcode, slot]),
            Err(_) => self.op(WIDE).indexed(opcode, slot),
        }
    }

    pub fn load(&mut self, ty: JavaType, slot: u16) -> &mut Self {
        self.local(ILOAD + opcode_distance(ty), slot)
    }

    pub fn return_value(&mut self, ty: Option<JavaType>) -> &mut Self {
        self.op(ty.map_or(RETURN, |ty| IRETURN + opcode_distance(ty)))
    }

    pub fn new_array(&mut self, element: Primitive) -> &mut Self {
        let index = ARRAY_TYPE_CODES.iter().position(|&p| p == element);
        self.bytes(&[NEWARRAY, 4 + index.expect("every primitive has a code") as u8])
    }

    /// An instruction whose operand is a class constant.
    pub fn class(&mut self, opcode: u8, name: &str) -> &mut Self {
        let index = self.pool.class(name);
        self.indexed(opcode, index)
    }

    pub fn field(&mut self, opcode: u8, class: &str, name: &str, descriptor: &str) -> &mut Self {
        let index = self.pool.member(9, class, name, descriptor);
        self.indexed(opcode, index)
    }

    pub fn invoke(&mut self, opcode: u8, class: &str, name: &str, descriptor: &str) -> &mut Self {
        self.invoke_member(opcode, opcode == INVOKEINTERFACE, class, name, descriptor)
    }

    pub fn call(&mut self, kind: InvokeKind, method: MethodRef) -> &mut Self {
        let (class, descriptor) = (method.class.internal_name(), method.descriptor.text());
        let opcode = INVOKEVIRTUAL + kind as u8;
        self.invoke_member(opcode, method.is_interface, &class, &method.name, &descriptor)
    }

    fn invoke_member(
        &mut self,
        opcode: u8,
        is_interface: bool,
        class: &str,
        name: &str,
        descriptor: &str,
    ) -> &mut Self {
        let index = self.pool.member(10 + u8::from(is_interface), class, name, descriptor);
        self.indexed(opcode, index);
        if opcode == INVOKEINTERFACE {
            let slots = Descriptor::parse(descriptor).map_or(0, Descriptor::parameter_slots);
            self.bytes(&[(slots + 1) as u8, 0]);
        }
        self
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(None);
        Label(self.labels.len() - 1)
    }

    pub fn labels<const N: usize>(&mut self) -> [Label; N] {
        std::array::from_fn(|_| self.label())
    }

    pub fn bind(&mut self, label: Label) -> &mut Self {
        self.labels[label.0] = Some(self.bytes.len());
        self
    }

    fn distance(&mut self, origin: usize, target: Label, width: usize) -> &mut Self {
        self.jumps.push(Jump { at: self.bytes.len(), width, origin, target });
        self.bytes(&[0; 4][..width])
    }

    pub fn jump(&mut self, opcode: u8, target: Label) -> &mut Self {
        let origin = self.bytes.len();
        let width = if matches!(opcode, GOTO_W | JSR_W) { 4 } else { 2 };
        self.op(opcode).distance(origin, target, width)
    }

    pub fn lookup_switch(&mut self, cases: &[(i32, Label)], default: Label) -> &mut Self {
        let origin = self.bytes.len();
        self.op(LOOKUPSWITCH).bytes(&[0; 3][origin % 4..]).distance(origin, default, 4);
        self.bytes(&(cases.len() as u32).to_be_bytes());
        for &(key, target) in cases {
            self.bytes(&key.to_be_bytes()).distance(origin, target, 4);
        }
        self
    }

    /// Adds a row to the exception table.
    pub fn catch(
        &mut self,
        start: Label,
        end: Label,
        handler: Label,
        class: Option<&str>,
    ) -> &mut Self {
        let class = class.map_or(0, |name| self.pool.class(name));
        self.handlers.push(([start, end, handler], class));
        self
    }

    fn finish(mut self) -> Vec<u8> {
        let offset = |label: Label| self.labels[label.0].expect("every label is bound");
        for Jump { at, width, origin, target } in self.jumps {
            let distance = (offset(target) as i32 - origin as i32).to_be_bytes();
            self.bytes[at..at + width].copy_from_slice(&distance[4 - width..]);
        }
        let handlers: Vec<_> = (self.handlers.iter())
            .map(|(labels, class)| {
                let [start, end, handler] = labels.map(|label| offset(label) as u16);
                words(&[start, end, handler, *class])
            })
            .collect();
        let limits = words(&[self.max_stack, self.max_locals]);
        [limits, sized(&self.bytes), list(&handlers), list(&[])].concat()
    }
}
