//! `Math.tanh` and `cbrt` for JDK 25, whose HotSpot on x86-64 all but always gives the nearest number.
//! Each gives NaN where `StrictMath` is to answer instead.

use super::fused::{Fused, ROUNDER};
use super::sum::Sum;
use core::f64::consts::LN_2;

/// Steps in a doubling.
const STEPS: usize = 64;
const STEP: Sum = Sum(LN_2 / STEPS as f64, 2.319_046_813_846_299_6e-17 / STEPS as f64);

static EXPONENTIALS: [Sum; STEPS] = {
    let (mut table, mut step) = ([Sum(1.0, 0.0); STEPS], 1);
    while step < STEPS {
        let (exponent, mut term, mut power) = (STEP.times(Sum(step as f64, 0.0)), table[0], 1.0);
        while power < 30.0 {
            term = term.times(exponent).over(power);
            (table[step], power) = (table[step].plus(term), power + 1.0);
        }
        step += 1;
    }
    table
};

/// For an exponent from 0 to 40.
#[inline(always)]
fn exponential_less_one(fused: Fused, exponent: f64) -> Sum {
    let fma = |a, b, c| fused.multiply_add(a, b, c);
    let rounded = fma(exponent, 1.0 / STEP.0, ROUNDER);
    let (steps, count) = (rounded - ROUNDER, rounded.to_bits() as u16 as usize);
    let (Sum(high, low), scale) = (EXPONENTIALS[count % STEPS], (1i64 << (count / STEPS)) as f64);
    let (high, low) = (high * scale, low * scale);
    let (rest, rest_lost) = (fma(steps, -STEP.0, exponent), steps * -STEP.1);
    let whole = rest + rest_lost;
    let inner =
        fma(whole, fma(whole, fma(whole, 1.0 / 5040.0, 1.0 / 720.0), 1.0 / 120.0), 1.0 / 24.0);
    let beyond_rest = fma(whole * whole, fma(whole, fma(whole, inner, 1.0 / 6.0), 0.5), rest_lost);
    let product = high * rest;
    let lost = fma(high, rest, -product) + fma(high, beyond_rest, fma(low, rest, low));
    Sum::of(high, -1.0).plus(Sum(product, lost))
}

#[inline(always)]
fn tanh(fused: Fused, x: f64) -> f64 {
    let above = exponential_less_one(fused, 2.0 * x.abs());
    let below = Sum::of(above.0, 2.0);
    let inverse = 1.0 / below.0;
    let guess = above.0 * inverse;
    let rest =
        fused.multiply_add(guess, -below.0, above.0) + (above.1 - guess * (below.1 + above.1));
    fused.multiply_add(rest, inverse, guess).copysign(x)
}

#[inline(always)]
fn where_hotspot_does(applies: bool, work: impl FnOnce(Fused) -> f64) -> f64 {
    let answer = Fused::run(
        #[inline(always)]
        move |fused| if applies && cfg!(target_arch = "x86_64") { Some(work(fused)) } else { None },
    );
    answer.unwrap_or(f64::NAN)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_tanh(x: f64) -> f64 {
    where_hotspot_does(
        x.abs() < 20.0,
        #[inline(always)]
        move |fused| tanh(fused, x),
    )
}

/// One step of Newton's method. The scale keeps its small terms from underflowing, and the cube from overflowing.
#[unsafe(no_mangle)]
extern "C" fn jflint_cube_root(x: f64, guess: f64) -> f64 {
    let scale = if x.abs() < 1.0 { (1u64 << 60) as f64 } else { 0.5 };
    let (x, guess) = (x * (scale * scale * scale), guess * scale);
    where_hotspot_does(
        x.is_normal(),
        #[inline(always)]
        move |fused| {
            let square = guess * guess;
            let lost = fused.multiply_add(guess, guess, -square);
            let rest = fused.multiply_add(square, -guess, x) - lost * guess;
            (guess + rest / (3.0 * square)) / scale
        },
    )
}
