//! `Math.sin` and `cos`. An angle is a whole number of steps and a small rest; a table has the sines of
//! the steps to twice the precision, and only terms below a thousandth of the result are rounded before
//! the last addition. Huge angles, and results near zero, are left to the C library.

use super::fused::{Fused, ROUNDER};
use super::sum::Sum;
use core::f64::consts::PI;

unsafe extern "C" {
    safe fn sin(angle: f64) -> f64;
    safe fn cos(angle: f64) -> f64;
}

/// Steps in a turn.
const STEPS: usize = 256;
const QUARTER: usize = STEPS / 4;
const STEP: Sum = Sum(PI / (STEPS / 2) as f64, 1.224_646_799_147_353_2e-16 / (STEPS / 2) as f64);
const LIMIT: f64 = (1 << 20) as f64;

/// Taylor's series gives the first quarter, and symmetry the others.
static SINES: [Sum; STEPS] = {
    let (mut sines, mut step) = ([Sum(0.0, 0.0); STEPS], 1);
    while step <= QUARTER {
        let angle = STEP.times(Sum(step as f64, 0.0));
        let (mut sum, mut term, mut power) = (angle, angle, 3.0);
        while power < 40.0 {
            term = term.times(angle).times(angle).over(power * (1.0 - power));
            (sum, power) = (sum.plus(term), power + 2.0);
        }
        let negated = Sum(-sum.0, -sum.1);
        (sines[step], sines[2 * QUARTER - step]) = (sum, sum);
        (sines[2 * QUARTER + step], sines[STEPS - step]) = (negated, negated);
        step += 1;
    }
    sines
};

/// The sine of an angle that is `ahead` steps larger.
#[inline(always)]
fn sine(fused: Fused, angle: f64, ahead: usize) -> Option<f64> {
    let fma = |a, b, c| fused.multiply_add(a, b, c);
    let rounded = fma(angle, 1.0 / STEP.0, ROUNDER);
    let (steps, index) = (rounded - ROUNDER, (rounded.to_bits() as usize).wrapping_add(ahead));
    let (sine, cosine) = (SINES[index % STEPS], SINES[index.wrapping_add(QUARTER) % STEPS]);
    // The first of these is exact.
    let (rest, rest_lost) = (fma(steps, -STEP.0, angle), steps * -STEP.1);
    let whole = rest + rest_lost;
    let square = whole * whole;
    let cosine_less_one = square * fma(square, fma(square, -1.0 / 720.0, 1.0 / 24.0), -0.5);
    let sine_less_rest =
        square * whole * fma(square, fma(square, -1.0 / 5040.0, 1.0 / 120.0), -1.0 / 6.0);

    let high = fma(cosine.0, rest, sine.0);
    let lost = fma(cosine.0, rest, sine.0 - high) + fma(cosine.1, rest, sine.1);
    let low = fma(sine.0, cosine_less_one, fma(cosine.0, sine_less_rest + rest_lost, lost));
    (angle.abs() < LIMIT && high.abs() * LIMIT > steps.abs() / 64.0).then_some(high + low)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_sine(angle: f64) -> f64 {
    Fused::run(
        #[inline(always)]
        move |fused| sine(fused, angle, 0),
    )
    .unwrap_or_else(|| sin(angle))
}

#[unsafe(no_mangle)]
extern "C" fn jflint_cosine(angle: f64) -> f64 {
    Fused::run(
        #[inline(always)]
        move |fused| sine(fused, angle, QUARTER),
    )
    .unwrap_or_else(|| cos(angle))
}
