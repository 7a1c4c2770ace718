//! `%` on floats. Older C libraries find it a bit at a time.

unsafe extern "C" {
    safe fn fmod(a: f64, b: f64) -> f64;
}

const FRACTION_BITS: u64 = 52;

/// The significand and the biased exponent of a normal number.
fn parts(number: f64) -> (u64, u64) {
    let bits = number.abs().to_bits();
    (bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS, bits >> FRACTION_BITS)
}

/// One division of integers serves unless the quotient is huge or the divisor is tiny.
#[unsafe(no_mangle)]
extern "C" fn jflint_remainder(a: f64, b: f64) -> f64 {
    if a.abs() < b.abs() {
        return a;
    }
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
