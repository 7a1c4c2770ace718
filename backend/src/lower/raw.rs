//! Lowers loads and stores at raw addresses.
//!
//! These may fault, so each that has a source position gets a site in the tables. Cranelift may fold
//! a load into its user, which loses its source location but keeps its trap code; the code therefore
//! carries as much of the access's number as fits.

use super::Lowering;
use crate::compile::{Frame, Site};
use crate::layout::scalar_type;
use cranelift_codegen::CompiledCode;
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, SourceLoc, TrapCode};
use jflint_abi::code::FAULT_SITE_OFFSET;
use jflint_ir::{Pos, Scalar, Value};

/// Code 1 follows the calls that never return, and Cranelift reserves those after 250.
const FIRST_CODE: usize = 2;
const CODES: usize = 249;
/// The source locations below this number the calls.
const FIRST_LOCATION: usize = 1 << 30;

impl Lowering<'_> {
    pub(super) fn raw_load(&mut self, scalar: Scalar, args: &[Value]) -> clif::Value {
        let (address, flags) = (self.value(args[0]), self.raw_flags());
        let value = self.cursor.ins().load(scalar_type(scalar), flags, address, 0);
        self.number_access(self.cursor.func.dfg.value_def(value).unwrap_inst());
        value
    }

    pub(super) fn raw_store(&mut self, args: &[Value]) {
        let ([address, value], flags) = (self.operands(args), self.raw_flags());
        let inst = self.cursor.ins().store(flags, value, address, 0);
        self.number_access(inst);
    }

    fn raw_flags(&self) -> MemFlagsData {
        let code = TrapCode::unwrap_user((FIRST_CODE + self.out.accesses.len() % CODES) as u8);
        MemFlagsData::new().with_trap_code(self.pos.get().map(|_| code))
    }

    fn number_access(&mut self, inst: clif::Inst) {
        if self.pos != Pos::NONE {
            let location = SourceLoc::new((FIRST_LOCATION + self.out.accesses.len()) as u32);
            self.cursor.func.set_srcloc(inst, location);
            self.out.accesses.push(self.pos);
        }
    }
}

/// The site of each instruction that makes one of `accesses`.
pub fn fault_sites(code: &CompiledCode, accesses: &[Pos]) -> Vec<Site> {
    let (locations, mut latest) = (code.buffer.get_srclocs_sorted(), 0);
    let sites = code.buffer.traps().iter().filter_map(|trap| {
        let remainder = usize::from(trap.code.as_raw().get()).checked_sub(FIRST_CODE)?;
        let located = locations
            .get(locations.partition_point(|range| range.end <= trap.offset))
            .filter(|range| range.start <= trap.offset && !range.loc.is_default())
            .and_then(|range| (range.loc.bits() as usize).checked_sub(FIRST_LOCATION));
        let near = located.unwrap_or(latest);
        let numbers = (remainder..accesses.len()).step_by(CODES).filter(|_| remainder < CODES);
        latest = numbers.min_by_key(|number| number.abs_diff(near))?;
        Some(Site {
            offset: trap.offset + FAULT_SITE_OFFSET,
            handler: None,
            frame: Frame::default(),
            pos: accesses[latest],
        })
    });
    sites.collect()
}
