//! Lays out static data, before any code is compiled.
//!
//! The image is linked at a fixed address, so each object's address is a plain number to the code
//! and to other objects. Its objects are `WATCHED` like old ones: the collector learns of one when
//! it is first written, and never looks at the rest.

mod spans;
mod tags;

use crate::Error;
use crate::layout::{Described, HEADER_SIZE, Layout, Layouts, Member};
use crate::reach::Reached;
use jflint_abi::header::{
    CARDED, CARDED_LENGTH, DESCRIPTION_ALIGN, Element, Form, Header, WATCHED,
};
use jflint_abi::{STATIC_BASE, STATIC_END, WORD};
use jflint_ir::{
    Const, Data, Definitions, Elements, FuncId, GlobalDef, GlobalId, Op, SecondaryMap, Shape,
};
use rustc_hash::FxHashMap;
pub use spans::TagTest;
use std::rc::Rc;
pub use tags::TagClass;

#[derive(Default)]
pub struct Statics {
    pub image: Vec<u8>,
    /// The offsets in the image at which the linker must put a function's 32-bit address.
    pub code_pointers: Vec<(u32, FuncId)>,
    addresses: SecondaryMap<GlobalId, u32>,
    tags: FxHashMap<GlobalId, tags::Ancestry>,
    columns: SecondaryMap<GlobalId, u32>,
    /// A tag for each family and argument that has one.
    applications: FxHashMap<(GlobalId, GlobalId), GlobalId>,
    spans: spans::Spans,
    descriptions: FxHashMap<Vec<u8>, u32>,
}

impl Statics {
    pub fn lay_out(defs: &Definitions, reached: &Reached) -> Result<Statics, Error> {
        let mut statics = Statics::default();
        let mut layouts = Layouts::default();
        let data = reached.globals.iter().filter_map(|&id| match &defs.globals[id].def {
            GlobalDef::Data(data) => Some((id, data)),
            _ => None,
        });
        let mut objects: Vec<_> =
            data.map(|(id, data)| (id, data, layout_of(data, &mut layouts))).collect();

        let mut variants = reached.variants.max(1);
        objects.retain(|(id, data, layout)| {
            let Some(number) = variant_number(data).filter(|_| layout.is_bare_variant()) else {
                return true;
            };
            statics.addresses[*id] = Statics::bare_variant(number);
            variants = variants.max(number + 1);
            false
        });
        let bare = Header::record(WORD as u32, 0).expect("one word fits a header");
        statics
            .image
            .extend((0..variants).flat_map(|number| [bare.0, number]).flat_map(u32::to_le_bytes));

        // Objects of one type tend to be used alike, so a run touches fewer pages if they lie together.
        let mut ranks = FxHashMap::default();
        objects.sort_by_cached_key(|(_, data, _)| {
            let next = ranks.len();
            *ranks.entry(data.ty).or_insert(next)
        });
        let tags = statics.trace_tags(defs, &reached.globals)?;
        let leading = |data| spans::leading_tag(defs, data);
        objects.sort_by_cached_key(|&(_, data, _)| {
            leading(data).map(|tag| statics.lineage(defs, tag))
        });
        for (id, data, layout) in &objects {
            let size = layout
                .elements
                .map_or(layout.size as usize, |it| it.array_size(length(data, layout)));
            statics.addresses[*id] = statics.reserve(size, WORD)?;
        }
        statics.lay_out_tags(defs, &reached.globals, tags)?;
        let tables = objects.iter().filter_map(|&(id, data, _)| Some((id, leading(data)?)));
        statics.find_spans(defs, reached, tables);
        for (id, data, layout) in &objects {
            statics.write_object(statics.addresses[*id], data, layout)?;
        }
        Ok(statics)
    }

    /// The address of static data, a tag, a family's template or a key.
    pub fn address(&self, global: GlobalId) -> u32 {
        self.addresses[global]
    }

    /// The address of the object that every variant with this number and no fields shares.
    pub fn bare_variant(number: u32) -> u32 {
        STATIC_BASE + WORD as u32 * number
    }

    fn reserve(&mut self, size: usize, align: usize) -> Result<u32, Error> {
        let offset = self.image.len().next_multiple_of(align);
        let room = (STATIC_END - STATIC_BASE) as usize;
        if offset + size > room {
            return Err(Error::Unsupported(format!(
                "the program has more than {} MB of static data",
                room >> 20
            )));
        }
        self.image.resize(offset + size, 0);
        Ok(STATIC_BASE + offset as u32)
    }

    fn write(&mut self, address: u32, bytes: &[u8]) {
        self.image[(address - STATIC_BASE) as usize..][..bytes.len()].copy_from_slice(bytes);
    }

    fn write_u32(&mut self, address: u32, value: u32) {
        self.write(address, &value.to_le_bytes());
    }

    fn write_object(&mut self, address: u32, data: &Data, layout: &Layout) -> Result<(), Error> {
        let mut header = WATCHED | self.header(layout)?;
        for (member, value) in layout.fields.iter().zip(&data.fields) {
            self.write_constant(address, *member, value);
        }
        if let Some(elements) = layout.elements {
            let length = length(data, layout);
            self.write_u32(address + elements.length_offset, length as u32);
            if elements.element == Element::REF && length >= CARDED_LENGTH {
                header |= CARDED;
            }
            match &data.elements {
                Some(Elements::Bytes(bytes)) => self.write(address + elements.first.offset, bytes),
                Some(Elements::Values(values)) => {
                    for (index, value) in (0..).zip(values) {
                        self.write_constant(
                            address + (index << elements.element.log2_size()),
                            elements.first,
                            value,
                        );
                    }
                }
                None => {}
            }
        }
        self.write(address, &header.to_le_bytes()[..HEADER_SIZE as usize]);
        Ok(())
    }

    fn header(&mut self, layout: &Layout) -> Result<u32, Error> {
        let bytes = match layout.describe() {
            Described::Inline(header) => return Ok(header.0),
            Described::OutOfLine(bytes) => bytes,
        };
        if !self.descriptions.contains_key(&bytes) {
            let address = self.reserve(bytes.len(), DESCRIPTION_ALIGN)?;
            self.write(address, &bytes);
            self.descriptions.insert(bytes.clone(), address);
        }
        Ok(self.descriptions[&bytes] | Form::Described as u32)
    }

    fn write_constant(&mut self, base: u32, member: Member, value: &Const) {
        let Some(repr) = member.repr else { return };
        let address = base + member.offset;
        let bits = match value.erase() {
            Op::Number(_, bits) => bits,
            Op::Global(id) => self.addresses[id].into(),
            Op::Null(_) => 0,
            Op::Function(id) => return self.code_pointers.push((address - STATIC_BASE, id)),
            op => unreachable!("the checker saw a constant, not {op:?}"),
        };
        self.write(address, &bits.to_le_bytes()[..repr.size() as usize]);
    }
}

fn variant_number(data: &Data) -> Option<u32> {
    match (data.ty.shape(), data.fields.first()?.erase()) {
        (Shape::Sum(_), Op::Number(_, number)) => Some(number as u32),
        _ => None,
    }
}

fn layout_of(data: &Data, layouts: &mut Layouts) -> Rc<Layout> {
    match variant_number(data) {
        Some(number) => layouts.variant(data.ty, number as usize),
        None => layouts.record(data.ty),
    }
}

fn length(data: &Data, layout: &Layout) -> usize {
    match (&data.elements, layout.elements) {
        (Some(Elements::Bytes(bytes)), Some(elements)) => {
            bytes.len() >> elements.element.log2_size()
        }
        (Some(Elements::Values(values)), _) => values.len(),
        _ => 0,
    }
}
