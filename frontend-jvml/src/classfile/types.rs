//! Java's types and method descriptors.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Primitive {
    Boolean,
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
}

impl Primitive {
    pub const ALL: [Primitive; 8] = {
        use Primitive::*;
        [Boolean, Byte, Char, Short, Int, Long, Float, Double]
    };

    fn spellings(self) -> (char, &'static str, &'static str) {
        match self {
            Primitive::Boolean => ('Z', "boolean", "java/lang/Boolean"),
            Primitive::Byte => ('B', "byte", "java/lang/Byte"),
            Primitive::Char => ('C', "char", "java/lang/Character"),
            Primitive::Short => ('S', "short", "java/lang/Short"),
            Primitive::Int => ('I', "int", "java/lang/Integer"),
            Primitive::Long => ('J', "long", "java/lang/Long"),
            Primitive::Float => ('F', "float", "java/lang/Float"),
            Primitive::Double => ('D', "double", "java/lang/Double"),
        }
    }

    /// Its letter in descriptors.
    pub fn letter(self) -> char {
        self.spellings().0
    }

    pub fn keyword(self) -> &'static str {
        self.spellings().1
    }

    /// The class that boxes it.
    pub fn wrapper(self) -> &'static str {
        self.spellings().2
    }
}

/// The type of a field, parameter or array element. It displays as in source: `java.lang.String[]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum JavaType {
    Primitive(Primitive),
    Class(Name),
    Array(ArrayType),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ArrayType {
    pub base: ArrayBase,
    /// At least one.
    pub dimensions: u8,
}

/// What is left of an array type without its dimensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ArrayBase {
    Primitive(Primitive),
    Class(Name),
}

impl From<ArrayBase> for JavaType {
    fn from(base: ArrayBase) -> JavaType {
        match base {
            ArrayBase::Primitive(primitive) => JavaType::Primitive(primitive),
            ArrayBase::Class(name) => JavaType::Class(name),
        }
    }
}

impl ArrayType {
    /// The type of the elements: one dimension fewer.
    pub fn component(self) -> JavaType {
        match self.dimensions - 1 {
            0 => self.base.into(),
            dimensions => JavaType::Array(ArrayType { dimensions, ..self }),
        }
    }
}

impl JavaType {
    pub const INT: JavaType = JavaType::Primitive(Primitive::Int);

    pub fn class(name: &str) -> JavaType {
        JavaType::Class(Name::new(name))
    }

    /// Reads a field descriptor.
    pub fn parse(descriptor: &str) -> Option<JavaType> {
        let (ty, rest) = JavaType::parse_prefix(descriptor)?;
        rest.is_empty().then_some(ty)
    }

    /// Reads the text of a class constant: a class name, or an array's descriptor.
    pub fn from_class_constant(text: &str) -> Option<JavaType> {
        if text.starts_with('[') {
            JavaType::parse(text)
        } else {
            is_class_name(text).then(|| JavaType::class(text))
        }
    }

    fn parse_prefix(text: &str) -> Option<(JavaType, &str)> {
        let rest = text.trim_start_matches('[');
        let dimensions = u8::try_from(text.len() - rest.len()).ok()?;
        let (base, rest) = if let Some(rest) = rest.strip_prefix('L') {
            let (name, rest) = rest.split_once(';').filter(|p| is_class_name(p.0))?;
            (ArrayBase::Class(Name::new(name)), rest)
        } else {
            let mut all = Primitive::ALL.into_iter();
            let primitive = all.find(|p| rest.starts_with(p.letter()))?;
            (ArrayBase::Primitive(primitive), &rest[1..])
        };
        Some(match dimensions {
            0 => (base.into(), rest),
            _ => (JavaType::Array(ArrayType { base, dimensions }), rest),
        })
    }

    /// The type of arrays of this one, unless that would pass 255 dimensions.
    pub fn array_of(self) -> Option<ArrayType> {
        let (base, dimensions) = match self {
            JavaType::Primitive(primitive) => (ArrayBase::Primitive(primitive), 1),
            JavaType::Class(name) => (ArrayBase::Class(name), 1),
            JavaType::Array(array) => (array.base, array.dimensions.checked_add(1)?),
        };
        Some(ArrayType { base, dimensions })
    }

    /// The class that this type mentions, under any number of dimensions.
    pub fn base_class(self) -> Option<Name> {
        match self {
            JavaType::Primitive(_) => None,
            JavaType::Class(name) => Some(name),
            JavaType::Array(array) => JavaType::from(array.base).base_class(),
        }
    }

    pub fn is_reference(self) -> bool {
        !matches!(self, JavaType::Primitive(_))
    }

    pub fn is_class(self, name: &str) -> bool {
        matches!(self, JavaType::Class(own) if own == name)
    }

    /// How many local variables a value takes.
    pub fn slots(self) -> u16 {
        match self {
            JavaType::Primitive(Primitive::Long | Primitive::Double) => 2,
            _ => 1,
        }
    }

    /// `I`, `Ljava/lang/String;` or `[I`.
    pub fn descriptor(self) -> String {
        match self {
            JavaType::Primitive(primitive) => primitive.letter().into(),
            JavaType::Class(name) => format!("L{name};"),
            JavaType::Array(ArrayType { base, dimensions }) => {
                "[".repeat(dimensions.into()) + &JavaType::from(base).descriptor()
            }
        }
    }

    /// The text of a class constant: `java/lang/String` or `[I`.
    pub fn internal_name(self) -> String {
        match self {
            JavaType::Primitive(primitive) => primitive.keyword().into(),
            JavaType::Class(name) => name.as_str().into(),
            JavaType::Array(_) => self.descriptor(),
        }
    }

    /// What `Class.getName` returns: `int`, `java.lang.String` or `[Ljava.lang.String;`.
    pub fn binary_name(self) -> String {
        self.internal_name().replace('/', ".")
    }
}

impl fmt::Display for JavaType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            JavaType::Primitive(primitive) => f.write_str(primitive.keyword()),
            JavaType::Class(name) => f.write_str(&name.dotted()),
            JavaType::Array(array) => write!(f, "{}[]", array.component()),
        }
    }
}

fn is_class_name(text: &str) -> bool {
    text.split('/').all(is_unqualified_name)
}

/// JVMS 4.2.2.
pub(super) fn is_unqualified_name(text: &str) -> bool {
    !text.is_empty() && !text.bytes().any(|b| matches!(b, b'.' | b';' | b'[' | b'/'))
}

/// An interned method descriptor. It displays as in class files: `(I)V`.
#[derive(Clone, Copy)]
pub struct Descriptor(&'static Parsed);

struct Parsed {
    text: Name,
    parameters: Box<[JavaType]>,
    result: Option<JavaType>,
}

impl Descriptor {
    pub fn parse(text: &str) -> Option<Descriptor> {
        let text = Name::new(text);
        *text.descriptor_cache().get_or_init(|| {
            let mut rest = text.strip_prefix('(')?;
            let mut parameters = Vec::new();
            while !rest.starts_with(')') {
                let (parameter, after) = JavaType::parse_prefix(rest)?;
                parameters.push(parameter);
                rest = after;
            }
            let result = match &rest[1..] {
                "V" => None,
                result => Some(JavaType::parse(result)?),
            };
            let parameters = parameters.into();
            Some(Descriptor(Box::leak(Box::new(Parsed { text, parameters, result }))))
        })
    }

    pub fn new(parameters: &[JavaType], result: Option<JavaType>) -> Descriptor {
        let parameters: String = parameters.iter().map(|p| p.descriptor()).collect();
        let result = result.map_or("V".into(), JavaType::descriptor);
        Descriptor::parse(&format!("({parameters}){result}")).expect("types print as they parse")
    }

    pub fn text(self) -> Name {
        self.0.text
    }

    /// Without the receiver.
    pub fn parameters(self) -> &'static [JavaType] {
        &self.0.parameters
    }

    /// `None` is `void`.
    pub fn result(self) -> Option<JavaType> {
        self.0.result
    }

    /// How many local variables the parameters take, without the receiver.
    pub fn parameter_slots(self) -> usize {
        self.parameters().iter().map(|p| usize::from(p.slots())).sum()
    }

    /// A method as HotSpot's messages show it: `void a.B.m(int, java.lang.String)`.
    pub fn external(self, qualified_name: &str) -> String {
        let result = self.result().map_or("void".into(), |ty| ty.to_string());
        let parameters: Vec<_> = self.parameters().iter().map(|p| p.to_string()).collect();
        format!("{result} {qualified_name}({})", parameters.join(", "))
    }
}

impl PartialEq for Descriptor {
    fn eq(&self, other: &Descriptor) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Descriptor {}

impl Hash for Descriptor {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}

impl fmt::Display for Descriptor {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text())
    }
}

impl fmt::Debug for Descriptor {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text())
    }
}
