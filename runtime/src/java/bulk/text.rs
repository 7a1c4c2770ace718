//! Comparing and recoding text, which is Latin-1 bytes or UTF-16 units.

use super::{Array, Number};
use crate::arrays::matching;

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_equal(a: Array<u8>, b: Array<u8>) -> bool {
    let length = a.len();
    if length != b.len() {
        return false;
    }
    if length <= 8 {
        // SAFETY: both have that many bytes.
        return unsafe { a.first_bytes(length) == b.first_bytes(length) };
    }
    let (a, b) = (a.all(), b.all());
    if length <= 16 {
        return (a.first_chunk::<8>() == b.first_chunk()) & (a.last_chunk::<8>() == b.last_chunk());
    }
    a == b
}

#[inline(never)]
fn compare<T: Number + Into<i32>>(a: Array<u8>, b: Array<u8>, first: i32, second: i32) -> i32 {
    let shared = first.min(second);
    let size = shared.wrapping_mul(size_of::<T>() as i32);
    let at = matching(a.range(0, size), b.range(0, size)) / size_of::<T>();
    match (a.range_as::<T>(0, shared).get(at), b.range_as::<T>(0, shared).get(at)) {
        (Some(&x), Some(&y)) => x.into() - y.into(),
        _ => first.wrapping_sub(second),
    }
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_compare_bytes(
    a: Array<u8>,
    b: Array<u8>,
    first: i32,
    second: i32,
) -> i32 {
    let head = a.len().min(b.len()).min((first.min(second) as u32).min(8) as usize);
    // SAFETY: both have that many bytes.
    let (x, y) = unsafe { (a.first_bytes(head), b.first_bytes(head)) };
    if x == y {
        return if head < 8 {
            first.wrapping_sub(second)
        } else {
            compare::<u8>(a, b, first, second)
        };
    }
    let shift = (x ^ y).trailing_zeros() & !7;
    i32::from((x >> shift) as u8) - i32::from((y >> shift) as u8)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_compare_units(
    a: Array<u8>,
    b: Array<u8>,
    first: i32,
    second: i32,
) -> i32 {
    compare::<u16>(a, b, first, second)
}

/// Converts elements up to the first that does not `fit`, and says how many.
#[inline(always)]
fn convert<S: Copy, T: Copy>(
    source: &[S],
    target: &mut [T],
    fit: impl Fn(S) -> bool + Copy,
    change: impl Fn(S) -> T + Copy,
) -> usize {
    /// How far whole blocks took it.
    #[inline(always)]
    fn by_blocks<const N: usize, S: Copy, T: Copy>(
        source: &[S],
        target: &mut [T],
        fit: impl Fn(S) -> bool,
        change: impl Fn(S) -> T,
    ) -> usize {
        let step = |from: &[S; N], to: &mut [T; N]| {
            let all = from.iter().fold(true, |all, &element| all & fit(element));
            if all {
                *to = core::array::from_fn(|lane| change(from[lane]));
            }
            all
        };
        let pairs = source.as_chunks().0.iter().zip(target.as_chunks_mut().0);
        let done = N * pairs.map(|(from, to)| step(from, to)).take_while(|&all| all).count();
        let last = source.last_chunk().zip(target.last_chunk_mut());
        let ends = done + N > source.len() && last.is_some_and(|(from, to)| step(from, to));
        if ends { source.len() } else { done }
    }
    let length = source.len().min(target.len());
    let (source, target) = (&source[..length], &mut target[..length]);
    let mut done = match length {
        16.. => by_blocks::<16, _, _>(source, target, fit, change),
        8.. => by_blocks::<8, _, _>(source, target, fit, change),
        4.. => by_blocks::<4, _, _>(source, target, fit, change),
        _ => 0,
    };
    while done < length && fit(source[done]) {
        target[done] = change(source[done]);
        done += 1;
    }
    done
}

/// The units are in a `char[]`, or in the `byte[]` of a string.
macro_rules! recode {
    ($($widen:ident, $narrow:ident: $holder:ty;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $widen(source: Array<u8>, from: i32, target: Array<$holder>, to: i32, count: i32) {
            convert(source.range(from, count), target.range_mut_as(to, count), |_| true, u16::from);
        }

        #[unsafe(no_mangle)]
        extern "C" fn $narrow(source: Array<$holder>, from: i32, target: Array<u8>, to: i32, count: i32, most: i32) -> i32 {
            let (source, target) = (source.range_as::<u16>(from, count), target.range_mut(to, count));
            convert(source, target, |unit| unit <= most as u16, |unit| unit as u8) as i32
        }
    )*};
}

recode! {
    jflint_bulk_widen_to_chars, jflint_bulk_narrow_chars: u16;
    jflint_bulk_widen_to_units, jflint_bulk_narrow_units: u8;
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_units_to_chars(
    source: Array<u8>,
    from: i32,
    target: Array<u16>,
    to: i32,
    count: i32,
) {
    copy(source.range_as(from, count), target.range_mut(to, count));
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_chars_to_units(
    source: Array<u16>,
    from: i32,
    target: Array<u8>,
    to: i32,
    count: i32,
) {
    copy(source.range(from, count), target.range_mut_as(to, count));
}

fn copy(source: &[u16], target: &mut [u16]) {
    let length = source.len().min(target.len());
    target[..length].copy_from_slice(&source[..length]);
}

/// Copies the bytes, with the 26 letters from `first` on in the other case.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_change_case(source: Array<u8>, first: i32, target: Array<u8>) {
    let is_letter = |byte: u8| byte.wrapping_sub(first as u8) < 26;
    for (to, &byte) in target.all_mut().iter_mut().zip(source.all()) {
        *to = byte ^ u8::from(is_letter(byte)) << 5;
    }
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_replace(source: Array<u8>, old: i32, new: i32, target: Array<u8>) {
    for (to, &byte) in target.all_mut().iter_mut().zip(source.all()) {
        *to = if byte == old as u8 { new as u8 } else { byte };
    }
}
