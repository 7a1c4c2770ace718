//! Decodes a method's code, and checks the static constraints of JVMS 4.9.1.

use super::opcode::*;
use super::reader::{Reader, Result, TRUNCATED};
use super::{
    ArrayElement, BinaryOp, Bytecode, Code, Comparison, Condition, Constant, Entry, FieldAccess,
    InvokeKind, JavaType, Numeric, Primitive, Shuffle, SlotKind,
};

// Related opcodes are numbered consecutively, in the order of these tables.
const NUMERICS: [Numeric; 4] = [Numeric::Int, Numeric::Long, Numeric::Float, Numeric::Double];
const ARITHMETIC: [BinaryOp; 5] = {
    use BinaryOp::*;
    [Add, Sub, Mul, Div, Rem]
};
const BITWISE: [BinaryOp; 6] = {
    use BinaryOp::*;
    [Shl, Shr, UnsignedShr, And, Or, Xor]
};
const CONDITIONS: [Condition; 6] = {
    use Condition::*;
    [Eq, Ne, Lt, Ge, Gt, Le]
};
const ACCESSES: [FieldAccess; 4] = {
    use FieldAccess::*;
    [GetStatic, PutStatic, GetField, PutField]
};
const INVOCATIONS: [InvokeKind; 4] = {
    use InvokeKind::*;
    [Virtual, Special, Static, Interface]
};
const CONVERSIONS: [Primitive; 15] = {
    use Primitive::*;
    [
        Long, Float, Double, Int, Float, Double, Int, Long, Double, Int, Long, Float, Byte, Char,
        Short,
    ]
};
/// The operand of `newarray`, less four.
pub(super) const ARRAY_TYPE_CODES: [Primitive; 8] = {
    use Primitive::*;
    [Boolean, Char, Float, Double, Byte, Short, Int, Long]
};

fn slot_kind(index: usize) -> SlotKind {
    NUMERICS.get(index).map_or(SlotKind::Reference, |&n| SlotKind::Numeric(n))
}

fn array_element(index: usize) -> ArrayElement {
    use Primitive::*;
    let elements = [
        Some(Int),
        Some(Long),
        Some(Float),
        Some(Double),
        None,
        Some(Byte),
        Some(Char),
        Some(Short),
    ];
    elements[index].map_or(ArrayElement::Reference, ArrayElement::Primitive)
}

impl Code {
    /// Every instruction with its offset. All jumps and handlers land on instructions, and all
    /// local variables lie below `max_locals`. A failure is the cause of a `VerifyError`.
    pub fn decode(&self) -> Result<Vec<(u16, Bytecode)>> {
        let mut decoder = Decoder { code: self, reader: Reader::new(&self.bytes), start: 0 };
        let mut instructions = Vec::with_capacity(self.bytes.len() / 2 + 1);
        let mut is_start = vec![false; self.bytes.len() + 1];
        while !decoder.reader.rest().is_empty() {
            let offset = decoder.offset();
            decoder.start = offset;
            is_start[usize::from(offset)] = true;
            let instruction = decoder.instruction().map_err(|cause| match cause.as_str() {
                TRUNCATED => format!("The code ends inside the instruction at offset {offset}"),
                _ => format!("{cause} at offset {offset}"),
            })?;
            instructions.push((offset, instruction));
        }
        is_start[self.bytes.len()] = true;
        let jumps = instructions.iter().flat_map(|(_, instruction)| instruction.targets());
        let ranges = self.handlers.iter().flat_map(|h| [h.start, h.end, h.handler]);
        let stray = jumps.chain(ranges).find(|&offset| !is_start[usize::from(offset)]);
        match stray {
            Some(offset) => Err(format!("Offset {offset} is not the start of an instruction")),
            None => Ok(instructions),
        }
    }
}

struct Decoder<'a> {
    code: &'a Code,
    reader: Reader<'a>,
    start: u16,
}

impl Decoder<'_> {
    fn offset(&self) -> u16 {
        (self.code.bytes.len() - self.reader.rest().len()) as u16
    }

    fn instruction(&mut self) -> Result<Bytecode> {
        let opcode = self.reader.u8()?;
        let since = |first: u8| usize::from(opcode - first);
        let int = |value: i32| Bytecode::Constant(Constant::Int(value));
        let pool = &self.code.pool;
        Ok(match opcode {
            NOP => Bytecode::Nop,
            ACONST_NULL => Bytecode::Constant(Constant::Null),
            ICONST_M1..=ICONST_5 => int(since(ICONST_M1) as i32 - 1),
            LCONST_0..=LCONST_1 => Bytecode::Constant(Constant::Long(since(LCONST_0) as i64)),
            FCONST_0..=FCONST_2 => Bytecode::Constant(Constant::Float(since(FCONST_0) as f32)),
            DCONST_0..=DCONST_1 => Bytecode::Constant(Constant::Double(since(DCONST_0) as f64)),
            BIPUSH => int((self.reader.u8()? as i8).into()),
            SIPUSH => int((self.reader.u16()? as i16).into()),
            LDC..=LDC2_W => self.load_constant(opcode)?,
            ILOAD..=ALOAD | ISTORE..=ASTORE | IINC | RET => self.with_local(opcode, false)?,
            WIDE => {
                let opcode = self.reader.u8()?;
                self.with_local(opcode, true)?
            }
            ILOAD_0..=ALOAD_3 => {
                let kind = slot_kind(since(ILOAD_0) / 4);
                Bytecode::Load(kind, self.local(since(ILOAD_0) as u16 % 4, kind.is_wide())?)
            }
            ISTORE_0..=ASTORE_3 => {
                let kind = slot_kind(since(ISTORE_0) / 4);
                Bytecode::Store(kind, self.local(since(ISTORE_0) as u16 % 4, kind.is_wide())?)
            }
            IALOAD..=SALOAD => Bytecode::ArrayLoad(array_element(since(IALOAD))),
            IASTORE..=SASTORE => Bytecode::ArrayStore(array_element(since(IASTORE))),
            POP..=POP2 => Bytecode::Shuffle(Shuffle::Pop(since(POP) + 1)),
            DUP..=DUP2_X2 => {
                Bytecode::Shuffle(Shuffle::Dup { count: since(DUP) / 3 + 1, under: since(DUP) % 3 })
            }
            SWAP => Bytecode::Shuffle(Shuffle::Swap),
            IADD..=DREM => Bytecode::Binary(NUMERICS[since(IADD) % 4], ARITHMETIC[since(IADD) / 4]),
            INEG..=DNEG => Bytecode::Negate(NUMERICS[since(INEG)]),
            ISHL..=LXOR => Bytecode::Binary(NUMERICS[since(ISHL) % 2], BITWISE[since(ISHL) / 2]),
            I2L..=I2S => Bytecode::Convert(NUMERICS[since(I2L) / 3 % 4], CONVERSIONS[since(I2L)]),
            LCMP => Bytecode::Compare(Comparison { operands: Numeric::Long, unordered: 0 }),
            FCMPL..=DCMPG => Bytecode::Compare(Comparison {
                operands: NUMERICS[2 + since(FCMPL) / 2],
                unordered: [-1, 1][since(FCMPL) % 2],
            }),
            IFEQ..=IFLE => Bytecode::IfZero(CONDITIONS[since(IFEQ)], self.near()?),
            IF_ICMPEQ..=IF_ICMPLE => Bytecode::IfInts(CONDITIONS[since(IF_ICMPEQ)], self.near()?),
            IF_ACMPEQ | IF_ACMPNE => Bytecode::IfSame(opcode == IF_ACMPEQ, self.near()?),
            IFNULL | IFNONNULL => Bytecode::IfNull(opcode == IFNULL, self.near()?),
            GOTO => Bytecode::Goto(self.near()?),
            GOTO_W => Bytecode::Goto(self.far()?),
            JSR if pool.version < 51 => Bytecode::Jsr(self.near()?),
            JSR_W if pool.version < 51 => Bytecode::Jsr(self.far()?),
            TABLESWITCH | LOOKUPSWITCH => self.switch(opcode)?,
            IRETURN..=ARETURN => Bytecode::Return(Some(slot_kind(since(IRETURN)))),
            RETURN => Bytecode::Return(None),
            GETSTATIC..=PUTFIELD => match pool.get(self.reader.u16()?) {
                Entry::Field(field) => Bytecode::Field(ACCESSES[since(GETSTATIC)], *field),
                _ => return Err(WRONG_CONSTANT.into()),
            },
            INVOKEVIRTUAL..=INVOKEINTERFACE => self.invoke(INVOCATIONS[since(INVOKEVIRTUAL)])?,
            INVOKEDYNAMIC => {
                let (index, zero) = (self.reader.u16()?, self.reader.u16()?);
                match pool.get(index) {
                    Entry::InvokeDynamic { .. } if zero == 0 => Bytecode::InvokeDynamic(index),
                    _ => return Err(WRONG_CONSTANT.into()),
                }
            }
            NEW => Bytecode::New(pool.class_name(self.reader.u16()?)?),
            NEWARRAY => {
                let element = ARRAY_TYPE_CODES.get(usize::from(self.reader.u8()?.wrapping_sub(4)));
                let array = element.and_then(|&p| JavaType::Primitive(p).array_of());
                Bytecode::NewArray(array.ok_or("Illegal primitive array type")?, 1)
            }
            ANEWARRAY => {
                let array = pool.reference_type(self.reader.u16()?)?.array_of();
                Bytecode::NewArray(array.ok_or("Array with too many dimensions")?, 1)
            }
            MULTIANEWARRAY => match (pool.reference_type(self.reader.u16()?)?, self.reader.u8()?) {
                (JavaType::Array(array), count @ 1..) if count <= array.dimensions => {
                    Bytecode::NewArray(array, count)
                }
                _ => return Err("Illegal dimension in multianewarray instruction".into()),
            },
            ARRAYLENGTH => Bytecode::ArrayLength,
            ATHROW => Bytecode::Throw,
            CHECKCAST => Bytecode::CheckCast(pool.reference_type(self.reader.u16()?)?),
            INSTANCEOF => Bytecode::InstanceOf(pool.reference_type(self.reader.u16()?)?),
            MONITORENTER => Bytecode::MonitorEnter,
            MONITOREXIT => Bytecode::MonitorExit,
            _ => return Err(format!("Bad instruction {opcode:#x}")),
        })
    }

    fn load_constant(&mut self, opcode: u8) -> Result<Bytecode> {
        let index = self.index(opcode != LDC)?;
        let linked = |ty: JavaType| (Bytecode::LinkedConstant(index, ty), ty.slots() == 2);
        let (instruction, is_wide) = match self.code.pool.get(index) {
            Entry::Constant(Constant::Class(_)) if self.code.pool.version < 49 => {
                return Err(WRONG_CONSTANT.into());
            }
            Entry::Constant(constant) => {
                let is_wide = matches!(constant, Constant::Long(_) | Constant::Double(_));
                (Bytecode::Constant(constant.clone()), is_wide)
            }
            Entry::MethodHandle(_) => linked(JavaType::class("java/lang/invoke/MethodHandle")),
            Entry::MethodType(_) => linked(JavaType::class("java/lang/invoke/MethodType")),
            Entry::Dynamic { ty, .. } => linked(*ty),
            _ => return Err(WRONG_CONSTANT.into()),
        };
        match is_wide == (opcode == LDC2_W) {
            true => Ok(instruction),
            false => Err(WRONG_CONSTANT.into()),
        }
    }

    fn index(&mut self, wide: bool) -> Result<u16> {
        if wide { self.reader.u16() } else { self.reader.u8().map(u16::from) }
    }

    fn local(&self, slot: u16, takes_two: bool) -> Result<u16> {
        match u32::from(slot) + u32::from(takes_two) < self.code.max_locals.into() {
            true => Ok(slot),
            false => Err("Illegal local variable number".into()),
        }
    }

    /// The instructions that `wide` can modify.
    fn with_local(&mut self, opcode: u8, wide: bool) -> Result<Bytecode> {
        let slot = self.index(wide)?;
        Ok(match opcode {
            ILOAD..=ALOAD => {
                let kind = slot_kind((opcode - ILOAD).into());
                Bytecode::Load(kind, self.local(slot, kind.is_wide())?)
            }
            ISTORE..=ASTORE => {
                let kind = slot_kind((opcode - ISTORE).into());
                Bytecode::Store(kind, self.local(slot, kind.is_wide())?)
            }
            IINC => {
                let step = self.index(wide)?;
                let step = if wide { step as i16 } else { (step as i8).into() };
                Bytecode::Increment(self.local(slot, false)?, step)
            }
            RET => Bytecode::Ret(self.local(slot, false)?),
            _ => return Err("Bad wide instruction".into()),
        })
    }

    fn near(&mut self) -> Result<u16> {
        let distance = self.reader.u16()? as i16;
        self.target(distance.into())
    }

    fn far(&mut self) -> Result<u16> {
        let distance = self.reader.u32()? as i32;
        self.target(distance.into())
    }

    fn target(&self, distance: i64) -> Result<u16> {
        u16::try_from(i64::from(self.start) + distance)
            .ok()
            .filter(|&target| usize::from(target) < self.code.bytes.len())
            .ok_or_else(|| "Illegal target of jump or branch".into())
    }

    fn switch(&mut self, opcode: u8) -> Result<Bytecode> {
        self.reader.bytes(usize::from(self.offset().wrapping_neg() % 4))?;
        let default = self.far()?;
        let cases: Box<[_]> = if opcode == TABLESWITCH {
            let (low, high) = (self.reader.u32()? as i32, self.reader.u32()? as i32);
            if low > high {
                return Err("Low must be less than or equal to high in tableswitch".into());
            }
            (low..=high).map(|key| Ok((key, self.far()?))).collect::<Result<_>>()?
        } else {
            (0..self.reader.u32()?)
                .map(|_| Ok((self.reader.u32()? as i32, self.far()?)))
                .collect::<Result<_>>()?
        };
        match cases.is_sorted_by(|a, b| a.0 < b.0) {
            true => Ok(Bytecode::Switch { cases, default }),
            false => Err("Unsorted lookupswitch".into()),
        }
    }

    fn invoke(&mut self, kind: InvokeKind) -> Result<Bytecode> {
        let Entry::Method(method) = *self.code.pool.get(self.reader.u16()?) else {
            return Err(WRONG_CONSTANT.into());
        };
        let fits = match kind {
            InvokeKind::Virtual => !method.is_interface,
            InvokeKind::Interface => method.is_interface,
            _ => !method.is_interface || self.code.pool.version >= 52,
        };
        if !fits {
            return Err(WRONG_CONSTANT.into());
        }
        if method.name.starts_with('<') && !(kind == InvokeKind::Special && method.name == "<init>")
        {
            return Err("Illegal call to internal method".into());
        }
        if kind == InvokeKind::Interface {
            let (count, zero) = (self.reader.u8()?, self.reader.u8()?);
            if usize::from(count) != method.descriptor.parameter_slots() + 1 || zero != 0 {
                return Err("Inconsistent operands of invokeinterface".into());
            }
        }
        Ok(Bytecode::Invoke(kind, method))
    }
}

const WRONG_CONSTANT: &str = "Illegal type of constant";
