//! How a method is carried out: by its code, or as the annotations of jflint's Java sources say.

use jflint_ir::{Binary, Bounds, Convert, Op, Order, Primitive, Scalar, Slot, Symbol, Unary};

use crate::classes::{JavaType, Method};
use crate::lower::{foreign_type, scalar_of};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Implementation {
    /// Its bytecode; without any, it throws an error that names it.
    Code,
    /// A native method that only sets up the reference JVM.
    Nothing,
    /// `@Op`: one IL operation on the arguments.
    Op(Op),
    /// `@C`: a C function.
    C(Symbol),
    /// `@Intrinsic`.
    Intrinsic(Intrinsic),
}

/// See `jflint/Machine.java`, which declares these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Intrinsic {
    GetClass,
    ShallowCopy,
    CloneArray,
    Initialize,
    IsSubtag,
    ArrayTag,
    NewArrayVtable,
    NewArray,
    CopyReferences,
    CopyOfRange,
    RepeatElement,
    /// An atomic access to an element of an array of references.
    Element(FieldOperation),
    /// An atomic access to the word that holds an object's lock.
    Word(FieldOperation),
    /// The address by which C calls the class's `calledBack`.
    Callback,
    Numbered(Numbered),
    NewPointer(Primitive),
    GetWeak,
    Table(Table),
}

/// Something that is done to a field or a member which is given by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Numbered {
    Field(FieldOperation),
    Deed,
}

/// An array that describes the finished program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Table {
    Literals,
    NullMessages,
    Classes,
    KnownClasses,
    Proxies,
    Resources,
}

impl Table {
    pub fn component(self) -> JavaType {
        match self {
            Table::Literals => JavaType::class("java/lang/String"),
            Table::Classes | Table::Proxies => JavaType::class("java/lang/Class"),
            Table::KnownClasses => JavaType::INT,
            Table::NullMessages => JavaType::Primitive(crate::classes::Primitive::Byte),
            Table::Resources => super::object(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FieldOperation {
    Load,
    Store,
    Exchange,
}

impl FieldOperation {
    pub fn atomic(self, slot: Slot) -> Op {
        match self {
            FieldOperation::Load => Op::Load(slot, Order::Atomic),
            FieldOperation::Store => Op::Store(slot, Order::Atomic),
            FieldOperation::Exchange => Op::CompareExchange(slot),
        }
    }
}

impl Implementation {
    pub fn of(method: &Method) -> Implementation {
        let value = |marker| {
            method.annotations.marker(marker).map(|m| m.string("value").unwrap_or_default())
        };
        if method.annotations.markers.is_empty() {
            let setup = method.code.is_none()
                && method.descriptor.result().is_none()
                && matches!(method.name.as_str(), "registerNatives" | "initIDs");
            return if setup { Implementation::Nothing } else { Implementation::Code };
        }
        if let Some(symbol) = value("C") {
            return Implementation::C(if symbol.is_empty() {
                method.name.as_str().into()
            } else {
                symbol.into()
            });
        }
        let op = value("Op").and_then(|mnemonic| op(&mnemonic, method.descriptor.result()));
        let intrinsic = value("Intrinsic").and_then(|_| intrinsic(&method.name));
        op.map(Implementation::Op)
            .or(intrinsic.map(Implementation::Intrinsic))
            .unwrap_or(Implementation::Code)
    }
}

fn op(mnemonic: &str, result: Option<JavaType>) -> Option<Op> {
    let result = match result {
        Some(JavaType::Primitive(primitive)) => scalar_of(primitive),
        Some(ty) if mnemonic == "new" => return foreign_type(ty).map(Op::New),
        _ => Scalar::I32,
    };
    let element = Slot::Element(Bounds::Trap);
    Some(match mnemonic {
        "length" => Op::Length,
        "fma" => Op::Fma,
        "array.read" => Op::ArrayRead(result),
        "raw.load" => Op::RawLoad(result),
        "compare_exchange" => Op::CompareExchange(element),
        "load" => Op::Load(element, Order::Plain),
        "load.atomic" => Op::Load(element, Order::Atomic),
        "store.atomic" => Op::Store(element, Order::Atomic),
        "store" => Op::Store(element, Order::Plain),
        _ => (Unary::from_mnemonic(mnemonic).map(Op::Unary))
            .or(Binary::from_mnemonic(mnemonic).map(Op::Binary))
            .or(Convert::from_mnemonic(mnemonic).map(|conversion| Op::Convert(conversion, result)))
            .or(Primitive::from_mnemonic(mnemonic).map(Op::Primitive))?,
    })
}

fn intrinsic(name: &str) -> Option<Intrinsic> {
    Some(match name {
        "getClass" => Intrinsic::GetClass,
        "shallowCopy" => Intrinsic::ShallowCopy,
        "cloneArray" => Intrinsic::CloneArray,
        "initialize" => Intrinsic::Initialize,
        "copyOfRange" => Intrinsic::CopyOfRange,
        "isSubtag" => Intrinsic::IsSubtag,
        "arrayTag" => Intrinsic::ArrayTag,
        "newArrayVtable" => Intrinsic::NewArrayVtable,
        "newArray" => Intrinsic::NewArray,
        "copyReferences" => Intrinsic::CopyReferences,
        "repeatElement" => Intrinsic::RepeatElement,
        "loadElement" => Intrinsic::Element(FieldOperation::Load),
        "storeElement" => Intrinsic::Element(FieldOperation::Store),
        "exchangeElement" => Intrinsic::Element(FieldOperation::Exchange),
        "loadWord" => Intrinsic::Word(FieldOperation::Load),
        "exchangeWord" => Intrinsic::Word(FieldOperation::Exchange),
        "callback" => Intrinsic::Callback,
        "loadBits" | "loadReference" => Intrinsic::Numbered(Numbered::Field(FieldOperation::Load)),
        "storeBits" | "storeReference" | "putBits" | "putReference" => {
            Intrinsic::Numbered(Numbered::Field(FieldOperation::Store))
        }
        "exchangeBits" | "exchangeReference" => {
            Intrinsic::Numbered(Numbered::Field(FieldOperation::Exchange))
        }
        "newWeak" => Intrinsic::NewPointer(Primitive::WeakNew),
        "newSoft" => Intrinsic::NewPointer(Primitive::SoftNew),
        "getWeak" => Intrinsic::GetWeak,
        "perform" => Intrinsic::Numbered(Numbered::Deed),
        "literals" => Intrinsic::Table(Table::Literals),
        "nullMessages" => Intrinsic::Table(Table::NullMessages),
        "classes" => Intrinsic::Table(Table::Classes),
        "knownClasses" => Intrinsic::Table(Table::KnownClasses),
        "proxies" => Intrinsic::Table(Table::Proxies),
        "resources" => Intrinsic::Table(Table::Resources),
        _ => return None,
    })
}
