//! `%` on floats. Older C libraries find it a bit at a time.

use super::fused::{Fused, ROUNDER};

unsafe extern "C" {
    safe fn fmod(a: f64, b: f64) -> f64;
}

const FRACTION_BITS: u64 = 52;

/// The significand and the biased exponent of a normal number.
fn parts(number: f64) -> (u64, u64) {
    let bits = number.abs().to_bits();
    (bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS, bits >> FRACTION_BITS)
}

/// The nearest quotient is the right one or the next, and either leaves an exact difference.
#[inline(always)]
fn by_quotient(fused: Fused, a: f64, b: f64) -> Option<f64> {
    let quotient = a / b;
    let nearest = quotient + ROUNDER - ROUNDER;
    let rest = fused.multiply_add(nearest, -b, a);
    let missing = f64::from_bits(b.to_bits() & (rest.to_bits() as i64 >> 63) as u64);
    (quotient < ROUNDER / 4.0).then_some(rest + missing)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_remainder(a: f64, b: f64) -> f64 {
    if a.abs() < b.abs() {
        return a;
    }
    Fused::run(
        #[inline(always)]
        move |fused| by_quotient(fused, a.abs(), b.abs()),
    )
    .map_or_else(|| by_significands(a, b), |rest| rest.copysign(a))
}

/// One division of integers serves unless the quotient is huge or the divisor is tiny.
#[inline(never)]
fn by_significands(a: f64, b: f64) -> f64 {
    let ((dividend, high), (divisor, low)) = (parts(a), parts(b));
    let apart = high.wrapping_sub(low);
    if !a.is_finite() || low <= FRACTION_BITS || apart >= 64 || b.is_nan() {
        return fmod(a, b);
    }
    let spare = apart.min(divisor.trailing_zeros().into());
    let rest = (u128::from(dividend) << (apart - spare)) % u128::from(divisor >> spare);
    let unit = f64::from_bits((low + spare - FRACTION_BITS) << FRACTION_BITS);
    (rest as i64 as f64 * unit).copysign(a)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_float_remainder(a: f32, b: f32) -> f32 {
    jflint_remainder(a.into(), b.into()) as f32
}
