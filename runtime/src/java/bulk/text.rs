//! Comparing, searching and recoding text, which is Latin-1 bytes or UTF-16 units.

use super::{Array, Number};
use crate::arrays::matching;
use core::ffi::c_int;

unsafe extern "C" {
    fn memchr(start: *const u8, value: c_int, size: usize) -> *const u8;
}

const BLOCK: usize = 16;

/// A byte of ones for each lane that passes. This becomes a vector comparison.
#[inline(always)]
fn lanes(test: impl Fn(usize) -> bool) -> u128 {
    u128::from_le_bytes(core::array::from_fn(|lane| 0u8.wrapping_sub(test(lane).into())))
}

/// The start of each block of `size` in `length`, which is no less. The last overlaps the one before.
#[inline(always)]
fn blocks(length: usize, size: usize) -> impl Iterator<Item = usize> {
    (0..length.div_ceil(size)).map(move |block| (block * size).min(length - size))
}

#[inline(always)]
fn block<T>(elements: &[T], at: usize) -> &[T; BLOCK] {
    elements[at..].first_chunk().expect("the block is inside")
}

#[inline(always)]
fn position<T: Copy>(elements: &[T], test: impl Fn(T) -> bool) -> Option<usize> {
    let Some(last) = elements.last_chunk::<BLOCK>() else {
        return elements.iter().position(|&element| test(element));
    };
    let passes = |block: &[T; BLOCK]| block.iter().fold(false, |any, &element| any | test(element));
    let (at, found) = match elements.as_chunks().0.iter().position(passes) {
        Some(index) => (index * BLOCK, block(elements, index * BLOCK)),
        None if passes(last) => (elements.len() - BLOCK, last),
        None => return None,
    };
    Some(at + lanes(|lane| test(found[lane])).trailing_zeros() as usize / 8)
}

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

#[inline(always)]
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
    let head = a.len().min(b.len()).min(first.min(second).clamp(0, 8) as usize);
    // SAFETY: both have that many bytes.
    let (x, y) = unsafe { (a.first_bytes(head), b.first_bytes(head)) };
    if x == y {
        return compare::<u8>(a, b, first, second);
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

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_find_byte(text: Array<u8>, value: i32, from: i32, to: i32) -> i32 {
    let bytes = text.range(from, to.wrapping_sub(from));
    // SAFETY: it reads only the slice.
    let found = unsafe { memchr(bytes.as_ptr(), value, bytes.len()) };
    if found.is_null() { -1 } else { (found as usize - text.0 as usize) as i32 }
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_find_unit(text: Array<u8>, value: i32, from: i32, to: i32) -> i32 {
    let units = text.range_as::<u16>(from, to.wrapping_sub(from));
    let found = u16::try_from(value).ok().and_then(|value| position(units, |unit| unit == value));
    found.map_or(-1, |at| from + at as i32)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_count_ascii(bytes: Array<i8>, from: i32, count: i32) -> i32 {
    position(bytes.range(from, count), |byte| byte < 0).map_or(count, |at| at as i32)
}

/// Tries only the places where the first and the last element of the pattern match.
#[inline(always)]
fn search<T: Copy + Eq + From<P>, P: Copy>(text: &[T], pattern: &[P]) -> Option<usize> {
    let (first, last) = (T::from(*pattern.first()?), T::from(*pattern.last()?));
    let ends = text.get(pattern.len() - 1..)?;
    let is_at = |&at: &usize| text[at..].iter().zip(pattern).all(|(&a, &b)| a == b.into());
    if ends.len() < BLOCK {
        return (0..ends.len()).filter(|&at| text[at] == first).find(is_at);
    }
    for start in blocks(ends.len(), BLOCK) {
        let (firsts, lasts) = (block(text, start), block(ends, start));
        let mut likely = lanes(|lane| (firsts[lane] == first) & (lasts[lane] == last));
        while likely != 0 {
            let bit = likely.trailing_zeros();
            if let found @ Some(_) = Some(start + bit as usize / 8).filter(is_at) {
                return found;
            }
            likely &= !(0xff << bit);
        }
    }
    None
}

macro_rules! search {
    ($($name:ident: $text:ty, $pattern:ty;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(text: Array<u8>, end: i32, pattern: Array<u8>, length: i32, from: i32) -> i32 {
            let text = text.range_as::<$text>(from, end.wrapping_sub(from));
            search(text, pattern.range_as::<$pattern>(0, length)).map_or(-1, |at| from + at as i32)
        }
    )*};
}

search! {
    jflint_bulk_search_bytes: u8, u8;
    jflint_bulk_search_units: u16, u16;
    jflint_bulk_search_mixed: u16, u8;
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
