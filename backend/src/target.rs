//! Everything in the back end that differs between processors.

use crate::{Error, Options};
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use object::{Architecture, elf};
use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Target {
    X86_64,
    Aarch64,
}

impl Target {
    pub const ALL: [Target; 2] = [Target::X86_64, Target::Aarch64];

    pub fn host() -> Target {
        if cfg!(target_arch = "aarch64") { Target::Aarch64 } else { Target::X86_64 }
    }

    pub fn triple(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64-unknown-linux-gnu",
            Target::Aarch64 => "aarch64-unknown-linux-gnu",
        }
    }

    pub fn is_host(self) -> bool {
        self.triple() == env!("JFLINT_HOST")
    }

    /// The command, with its arguments, that runs this target's executables on the host.
    pub fn emulator(self) -> Option<[&'static str; 3]> {
        (!self.is_host()).then_some(match self {
            Target::X86_64 => ["qemu-x86_64", "-L", "/usr/x86_64-linux-gnu"],
            Target::Aarch64 => ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"],
        })
    }

    pub(crate) fn linker(self) -> &'static str {
        match self {
            _ if self.is_host() => "cc",
            Target::X86_64 => "x86_64-linux-gnu-gcc",
            Target::Aarch64 => "aarch64-linux-gnu-gcc",
        }
    }

    pub(crate) fn linker_packages(self) -> &'static str {
        match self {
            _ if self.is_host() => "gcc libc6-dev",
            Target::X86_64 => "gcc-x86-64-linux-gnu libc6-dev-amd64-cross",
            Target::Aarch64 => "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
        }
    }

    pub(crate) fn architecture(self) -> Architecture {
        match self {
            Target::X86_64 => Architecture::X86_64,
            Target::Aarch64 => Architecture::Aarch64,
        }
    }

    /// Whether other processors may see this one's stores out of order.
    pub(crate) fn reorders_stores(self) -> bool {
        self == Target::Aarch64
    }

    /// Whether Cranelift's compare-and-exchange of 32 bits compares all 64 of the expected value's register.
    pub(crate) fn exchanges_whole_registers(self) -> bool {
        self == Target::Aarch64
    }

    /// A byte that traps when it is executed, to fill the gaps between functions.
    pub(crate) fn padding(self) -> u8 {
        match self {
            Target::X86_64 => 0xcc,
            Target::Aarch64 => 0,
        }
    }

    pub(crate) fn isa(self, options: &Options) -> Result<OwnedTargetIsa, Error> {
        let bug =
            |error: &dyn fmt::Display| Error::Internal(format!("cannot set up Cranelift: {error}"));
        let mut shared = settings::builder();
        for (name, value) in [
            // The passes on the IL do what Cranelift's would. Those would also move invariant
            // arithmetic back into loops.
            ("opt_level", "none"),
            ("enable_verifier", if options.verify_clif { "true" } else { "false" }),
            ("enable_pinned_reg", "true"),
            ("preserve_frame_pointers", "true"),
            ("unwind_info", "false"),
            ("use_colocated_libcalls", "true"),
            ("enable_multi_ret_implicit_sret", "true"),
        ] {
            shared.set(name, value).map_err(|error| bug(&error))?;
        }
        let mut isa = isa::lookup_by_name(self.triple()).map_err(|error| bug(&error))?;
        for feature in self.features(options.native_cpu)? {
            isa.enable(feature).map_err(|error| bug(&error))?;
        }
        isa.finish(settings::Flags::new(shared)).map_err(|error| bug(&error))
    }

    fn features(self, native: bool) -> Result<Vec<&'static str>, Error> {
        let mut features = match self {
            Target::X86_64 => vec!["nehalem"],
            Target::Aarch64 => vec![],
        };
        if native {
            if !self.is_host() {
                return Err(Error::NativeCpuElsewhere(self));
            }
            features.extend(
                host_features().into_iter().filter_map(|(name, present)| present.then_some(name)),
            );
        }
        Ok(features)
    }

    /// The ELF relocation for a 32-bit absolute address in data.
    pub(crate) fn address_relocation(self) -> u32 {
        match self {
            Target::X86_64 => elf::R_X86_64_32,
            Target::Aarch64 => elf::R_AARCH64_ABS32,
        }
    }

    /// The ELF relocation for one of Cranelift's.
    pub(crate) fn relocation(self, kind: Reloc) -> Option<u32> {
        Some(match (self, kind) {
            (Target::X86_64, Reloc::Abs8) => elf::R_X86_64_64,
            (Target::X86_64, Reloc::X86PCRel4) => elf::R_X86_64_PC32,
            (Target::X86_64, Reloc::X86CallPCRel4 | Reloc::X86CallPLTRel4) => elf::R_X86_64_PLT32,
            (Target::Aarch64, Reloc::Abs8) => elf::R_AARCH64_ABS64,
            (Target::Aarch64, Reloc::Arm64Call) => elf::R_AARCH64_CALL26,
            (Target::Aarch64, Reloc::Aarch64AdrPrelPgHi21) => elf::R_AARCH64_ADR_PREL_PG_HI21,
            (Target::Aarch64, Reloc::Aarch64AddAbsLo12Nc) => elf::R_AARCH64_ADD_ABS_LO12_NC,
            _ => return None,
        })
    }
}

/// Fills in a reference to code `distance` bytes away, if that needs no linker.
pub(crate) fn resolve(kind: Reloc, field: &mut [u8; 4], distance: i64) -> bool {
    *field = match kind {
        Reloc::X86CallPCRel4 => (distance as i32).to_le_bytes(),
        Reloc::Arm64Call if distance.abs() < 1 << 27 => {
            (u32::from_le_bytes(*field) | (distance >> 2) as u32 & 0x03ff_ffff).to_le_bytes()
        }
        _ => return false,
    };
    true
}

#[cfg(target_arch = "x86_64")]
fn host_features() -> Vec<(&'static str, bool)> {
    vec![
        ("has_avx", is_x86_feature_detected!("avx")),
        ("has_avx2", is_x86_feature_detected!("avx2")),
        ("has_fma", is_x86_feature_detected!("fma")),
        ("has_bmi1", is_x86_feature_detected!("bmi1")),
        ("has_bmi2", is_x86_feature_detected!("bmi2")),
        ("has_lzcnt", is_x86_feature_detected!("lzcnt")),
    ]
}

#[cfg(target_arch = "aarch64")]
fn host_features() -> Vec<(&'static str, bool)> {
    vec![("has_lse", std::arch::is_aarch64_feature_detected!("lse"))]
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(triple: &str) -> Result<Target, Error> {
        let found = Target::ALL.into_iter().find(|target| target.triple() == triple);
        found.ok_or_else(|| Error::UnknownTarget(triple.to_owned()))
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.triple())
    }
}
