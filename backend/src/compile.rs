//! Takes one function from IL to machine code.

use crate::Error;
use crate::layout::Layouts;
use crate::lower::{self, External, Lowered, Program};
use crate::roots::{self, StackMaps};
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{ExternalName, LibCall};
use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::{
    CompiledCode, Context, FinalizedMachExceptionHandler, FinalizedRelocTarget,
};
use jflint_ir::{FuncId, Pos};
use smallvec::SmallVec;

/// A function's code, with what the linker and the runtime must know about it.
pub struct Compiled {
    pub id: FuncId,
    pub code: Vec<u8>,
    pub alignment: u32,
    pub relocations: Vec<Relocation>,
    /// In order of address.
    pub sites: Vec<Site>,
}

pub struct Relocation {
    pub offset: u32,
    pub kind: Reloc,
    pub target: External,
    pub addend: i64,
}

/// A return address. Offsets are from the start of the function.
pub struct Site {
    pub offset: u32,
    pub handler: Option<u32>,
    pub frame: Frame,
    pub pos: Pos,
}

/// See `jflint_abi::code::Frame`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Frame {
    pub size: u32,
    pub failures: u32,
    pub roots: SmallVec<[u32; 6]>,
}

/// What one thread reuses from function to function.
pub struct Compiler<'a> {
    program: &'a Program<'a>,
    context: Context,
    layouts: Layouts,
}

impl<'a> Compiler<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        Compiler { program, context: Context::new(), layouts: Layouts::default() }
    }

    /// The function as Cranelift receives it.
    pub fn clif(&mut self, id: FuncId, optimises: bool) -> String {
        let (lowered, _) = self.prepare(id, optimises);
        let mut text = format!("; {}\n", self.program.name(id));
        for (index, external) in lowered.externals.iter().enumerate() {
            let name = match external {
                External::Function(id) => self.program.name(*id),
                External::Symbol(name) => name,
                External::Constant { .. } => "a constant",
            };
            text += &format!("; u0:{index} is {name}\n");
        }
        format!("{text}{}\n", self.context.func.display())
    }

    pub fn compile(
        &mut self,
        id: FuncId,
        optimises: bool,
        isa: &dyn TargetIsa,
    ) -> Result<Compiled, Error> {
        let (lowered, maps) = self.prepare(id, optimises);
        let name = self.program.name(id);
        if let Err(error) = self.context.compile(isa, &mut ControlPlane::default()) {
            return Err(Error::Internal(format!(
                "Cranelift cannot compile `{name}`: {:?}",
                error.inner
            )));
        }
        let code = self.context.compiled_code().expect("compilation succeeded");
        let mut relocations = Vec::with_capacity(code.buffer.relocs().len());
        for relocation in code.buffer.relocs() {
            let target = match &relocation.target {
                FinalizedRelocTarget::ExternalName(ExternalName::User(name)) => {
                    let index = self.context.func.params.user_named_funcs()[*name].index;
                    Some(lowered.externals[index as usize].clone())
                }
                FinalizedRelocTarget::ExternalName(ExternalName::LibCall(call)) => {
                    library_name(*call).map(External::Symbol)
                }
                _ => None,
            };
            let target = target.ok_or_else(|| {
                Error::Internal(format!("`{name}` has an unknown relocation: {relocation:?}"))
            })?;
            relocations.push(Relocation {
                offset: relocation.offset,
                kind: relocation.kind,
                target,
                addend: relocation.addend,
            });
        }
        Ok(Compiled {
            id,
            code: code.code_buffer().to_vec(),
            alignment: code.buffer.alignment.max(self.program.alignment(id)),
            relocations,
            sites: sites(code, &lowered, &maps),
        })
    }

    fn prepare(&mut self, id: FuncId, optimises: bool) -> (Lowered, StackMaps) {
        self.context.clear();
        let lowered =
            lower::function(self.program, id, optimises, &mut self.context.func, &mut self.layouts);
        let maps = roots::run(&mut self.context.func, &lowered.traced, lowered.root_flags);
        (lowered, maps)
    }
}

fn library_name(call: LibCall) -> Option<&'static str> {
    match call {
        LibCall::FmaF32 => Some("fmaf"),
        LibCall::FmaF64 => Some("fma"),
        _ => None,
    }
}

/// Lowering numbers its calls through their source locations, which Cranelift reports by address.
fn sites(code: &CompiledCode, lowered: &Lowered, maps: &StackMaps) -> Vec<Site> {
    let frame = code.buffer.frame_layout().expect("every function has a frame");
    let area = maps.area.map_or(0, |area| frame.frame_to_fp_offset - frame.stackslots[area].offset);
    let locations = code.buffer.get_srclocs_sorted();
    let sites = code.buffer.call_sites().filter_map(|site| {
        let location =
            locations.get(locations.partition_point(|range| range.end < site.ret_addr))?;
        let is_numbered = location.start < site.ret_addr && !location.loc.is_default();
        let call = lowered.calls.get(location.loc.bits() as usize).filter(|_| is_numbered)?;
        let handler = site.exception_handlers.iter().find_map(|handler| match handler {
            FinalizedMachExceptionHandler::Default(offset) => Some(*offset),
            _ => None,
        });
        let size = handler
            .map_or(0, |_| site.frame_offset.expect("a call with a handler has a frame size"));
        let roots =
            maps.slots.get(&call.inst).into_iter().flatten().map(|slot| area - 8 * slot).collect();
        Some(Site {
            offset: site.ret_addr,
            handler,
            frame: Frame { size, failures: call.failures, roots },
            pos: call.pos,
        })
    });
    let mut sites: Vec<_> = sites.chain(lower::fault_sites(code, &lowered.accesses)).collect();
    sites.sort_by_key(|site| site.offset);
    sites
}
