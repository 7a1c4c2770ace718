//! Access flags, and which combinations are legal.

use std::ops::BitOr;

/// The access flags of a class, field or method. Some bits mean different things for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(pub u16);

macro_rules! flags {
    ($($constant:ident $test:ident $bit:literal,)*) => {
        impl Flags {
            $(pub const $constant: Flags = Flags($bit);)*
            $(pub fn $test(self) -> bool { self.0 & $bit != 0 })*
        }
    };
}

flags! {
    PUBLIC is_public 0x0001,
    PRIVATE is_private 0x0002,
    PROTECTED is_protected 0x0004,
    STATIC is_static 0x0008,
    FINAL is_final 0x0010,
    SUPER is_super 0x0020,
    SYNCHRONIZED is_synchronized 0x0020,
    VOLATILE is_volatile 0x0040,
    BRIDGE is_bridge 0x0040,
    TRANSIENT is_transient 0x0080,
    VARARGS is_varargs 0x0080,
    NATIVE is_native 0x0100,
    INTERFACE is_interface 0x0200,
    ABSTRACT is_abstract 0x0400,
    STRICT is_strict 0x0800,
    SYNTHETIC is_synthetic 0x1000,
    ANNOTATION is_annotation 0x2000,
    ENUM is_enum 0x4000,
    MODULE is_module 0x8000,
}

impl BitOr for Flags {
    type Output = Flags;

    fn bitor(self, other: Flags) -> Flags {
        Flags(self.0 | other.0)
    }
}

impl Flags {
    pub fn without(self, other: Flags) -> Flags {
        Flags(self.0 & !other.0)
    }

    pub fn only(self, other: Flags) -> Flags {
        Flags(self.0 & other.0)
    }

    fn any(self, other: Flags) -> bool {
        self.0 & other.0 != 0
    }

    fn has_one_visibility(self) -> bool {
        let visibility = self.only(Flags::PUBLIC | Flags::PRIVATE | Flags::PROTECTED);
        visibility.0.count_ones() <= 1
    }

    /// JVMS 4.1. Like HotSpot, these tests forgive what compilers before Java 5 got wrong.
    pub(super) fn suit_class(self, version: u16) -> bool {
        let modern = version >= 49;
        if self.is_interface() {
            let stray = modern && self.any(Flags::SUPER | Flags::ENUM);
            self.is_abstract() && !self.is_final() && !stray
        } else {
            !(self.is_abstract() && self.is_final() || modern && self.is_annotation())
        }
    }

    /// JVMS 4.5.
    pub(super) fn suit_field(self, in_interface: bool) -> bool {
        let constant = self.is_public() && self.is_static() && self.is_final();
        self.has_one_visibility()
            && !(self.is_final() && self.is_volatile())
            && (!in_interface || constant && !self.is_transient())
    }

    /// JVMS 4.6.
    pub(super) fn suit_method(self, in_interface: bool, constructor: bool, version: u16) -> bool {
        let mut needs_body = Flags::FINAL | Flags::NATIVE | Flags::PRIVATE | Flags::STATIC;
        if version >= 49 {
            needs_body = needs_body | Flags::SYNCHRONIZED;
        }
        if (49..61).contains(&version) {
            needs_body = needs_body | Flags::STRICT;
        }
        if !self.has_one_visibility() || self.is_abstract() && self.any(needs_body) {
            return false;
        }
        let of_classes = Flags::FINAL | Flags::NATIVE | Flags::SYNCHRONIZED;
        match (in_interface, constructor) {
            (true, true) => false,
            (true, false) if version < 52 => self.is_public() && self.is_abstract(),
            (true, false) => self.any(Flags::PUBLIC | Flags::PRIVATE) && !self.any(of_classes),
            (false, true) => !self.any(of_classes | Flags::STATIC | Flags::ABSTRACT),
            (false, false) => true,
        }
    }
}
