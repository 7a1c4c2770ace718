//! Runs code that needs a fused multiply-add, which not every x86-64 has.

/// Only exists where the processor has the instruction.
#[derive(Clone, Copy)]
pub struct Fused(());

impl Fused {
    /// What `work` gives, if it can run here.
    #[inline(always)]
    pub fn run(work: impl FnOnce(Fused) -> Option<f64>) -> Option<f64> {
        #[cfg(target_arch = "x86_64")]
        {
            #[target_feature(enable = "fma")]
            fn extended(work: impl FnOnce(Fused) -> Option<f64>) -> Option<f64> {
                work(Fused(()))
            }
            use super::extensions::{FUSED, has};
            // SAFETY: the processor has the extension.
            if has(FUSED) { unsafe { extended(work) } } else { None }
        }
        #[cfg(target_arch = "aarch64")]
        work(Fused(()))
    }

    /// `a * b + c`, rounded once.
    #[inline(always)]
    pub fn multiply_add(self, a: f64, b: f64, c: f64) -> f64 {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: `run` has found the instruction.
        unsafe {
            use core::arch::x86_64::*;
            _mm_cvtsd_f64(_mm_fmadd_sd(_mm_set1_pd(a), _mm_set1_pd(b), _mm_set1_pd(c)))
        }
        #[cfg(target_arch = "aarch64")]
        // SAFETY: every AArch64 that runs Linux has the instruction.
        unsafe {
            use core::arch::aarch64::*;
            vget_lane_f64::<0>(vfma_f64(vdup_n_f64(c), vdup_n_f64(a), vdup_n_f64(b)))
        }
    }
}

/// Adding this to a number below 2^51 rounds it to an integer, which is then in the low bits.
pub const ROUNDER: f64 = (3u64 << 51) as f64;
