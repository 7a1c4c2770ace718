//! Searching text, 16 bytes at a time. A block that would reach past the end of a range is moved
//! back instead, if need be into the array's header, so a short range takes one step.

use super::{Array, Number};
use core::ffi::c_int;
use core::ops::Range;

unsafe extern "C" {
    fn memchr(start: *const u8, value: c_int, size: usize) -> *const u8;
}

const BLOCK: usize = 16;

/// An element of text.
trait Lane: Number + Eq {
    /// For each element of the block that is equal to this, the bit of its first byte.
    fn among(self, block: [u8; BLOCK]) -> u32;
}

/// The top bit of each byte.
#[inline(always)]
fn signs(block: [u8; BLOCK]) -> u32 {
    #[cfg(target_arch = "x86_64")]
    return super::x86_64::signs(block);
    #[cfg(not(target_arch = "x86_64"))]
    block.as_chunks().0.iter().rfold(0, |bits, &word| {
        let tops = u64::from_le_bytes(word) & 0x8080_8080_8080_8080;
        bits << 8 | (tops.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
    })
}

impl Lane for u8 {
    #[inline(always)]
    fn among(self, block: [u8; BLOCK]) -> u32 {
        #[cfg(target_arch = "x86_64")]
        return signs(super::x86_64::equal_bytes(block, self));
        #[cfg(not(target_arch = "x86_64"))]
        signs(block.map(|byte| 0u8.wrapping_sub((byte == self).into())))
    }
}

impl Lane for u16 {
    #[inline(always)]
    fn among(self, block: [u8; BLOCK]) -> u32 {
        let [low, high] = self.to_le_bytes();
        low.among(block) & high.among(block) >> 1 & 0x5555
    }
}

/// The first `end` bytes of an array, in which blocks are named by where they end.
#[derive(Clone, Copy)]
struct Blocks {
    start: *const u8,
    end: usize,
}

impl Blocks {
    /// Also gives the offsets of a range of `U`s, which the blocks cover.
    fn of<U: Number, T: Number>(array: Array<T>, from: i32, to: i32) -> (Blocks, Range<usize>) {
        let (first, count) = array.locate::<U>(from, to.wrapping_sub(from));
        let offset = first as usize - array.0 as usize;
        let end = offset + count * size_of::<U>();
        (Blocks { start: array.0.cast(), end }, offset..end)
    }

    #[inline(always)]
    fn ending(self, end: usize) -> [u8; BLOCK] {
        // SAFETY: the block ends inside the array, and a header is as large as a block.
        unsafe { *self.start.add(end.min(self.end)).sub(BLOCK).cast() }
    }
}

/// The first offset in `range` that has its bit in `likely` of its block, and that is `accepted`.
#[inline(always)]
fn scan(
    range: Range<usize>,
    likely: impl Fn(usize) -> u32,
    is_accepted: impl Fn(usize) -> bool,
) -> Option<usize> {
    let first = |at: usize, mut bits: u32| {
        while bits != 0 && !is_accepted(at + bits.trailing_zeros() as usize) {
            bits &= bits - 1;
        }
        (bits != 0).then(|| at + bits.trailing_zeros() as usize)
    };
    let mut at = range.start;
    while at + BLOCK < range.end {
        if let found @ Some(_) = first(at, likely(at + BLOCK)) {
            return found;
        }
        at += BLOCK;
    }
    first(at, likely(range.end) >> (at + BLOCK - range.end))
}

/// The index of the first element that `test` finds, or -1.
#[inline(always)]
fn find<U: Number, T: Number>(
    array: Array<T>,
    from: i32,
    to: i32,
    test: impl Fn([u8; BLOCK]) -> u32,
) -> i32 {
    let (blocks, range) = Blocks::of::<U, T>(array, from, to);
    scan(range, |end| test(blocks.ending(end)), |_| true)
        .map_or(-1, |at| (at / size_of::<U>()) as i32)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_find_byte(text: Array<u8>, value: i32, from: i32, to: i32) -> i32 {
    /// The C library has wider vectors.
    #[inline(never)]
    fn far(text: Array<u8>, value: i32, from: i32, to: i32) -> i32 {
        let bytes = text.range(from, to.wrapping_sub(from));
        // SAFETY: it reads only the slice.
        let found = unsafe { memchr(bytes.as_ptr(), value, bytes.len()) };
        if found.is_null() { -1 } else { (found as usize - text.0 as usize) as i32 }
    }
    match to.wrapping_sub(from) {
        ..=32 => find::<u8, _>(text, from, to, |block| (value as u8).among(block)),
        _ => far(text, value, from, to),
    }
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_find_unit(text: Array<u8>, value: i32, from: i32, to: i32) -> i32 {
    u16::try_from(value)
        .map_or(-1, |unit| find::<u16, _>(text, from, to, |block| unit.among(block)))
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_find_line_end(text: Array<u16>, from: i32, to: i32) -> i32 {
    let [feed, ret] = [b'\n', b'\r'].map(u16::from);
    find::<u16, _>(text, from, to, |block| feed.among(block) | ret.among(block))
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_count_ascii(bytes: Array<u8>, from: i32, count: i32) -> i32 {
    match find::<u8, _>(bytes, from, from.wrapping_add(count), signs) {
        -1 => count,
        found => found - from,
    }
}

/// Tries only the places where the first and the last element of the pattern match.
#[inline(always)]
fn search<T: Lane + From<P>, P: Copy>(
    text: Array<u8>,
    from: i32,
    to: i32,
    pattern: &[P],
) -> Option<usize> {
    let (first, last) = (T::from(*pattern.first()?), T::from(*pattern.last()?));
    let (blocks, range) = Blocks::of::<T, _>(text, from, to);
    let apart = (pattern.len() - 1) * size_of::<T>();
    let starts = range.start..range.end.checked_sub(apart).filter(|&end| end > range.start)?;
    let likely = |end| first.among(blocks.ending(end)) & last.among(blocks.ending(end + apart));
    let is_at = |at| {
        let rest = text.range_as::<T>((at / size_of::<T>()) as i32, i32::MAX);
        rest.iter().zip(pattern).all(|(&a, &b)| a == b.into())
    };
    Some(scan(starts, likely, is_at)? / size_of::<T>())
}

macro_rules! search {
    ($($name:ident: $text:ty, $pattern:ty;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(text: Array<u8>, end: i32, pattern: Array<u8>, length: i32, from: i32) -> i32 {
            search::<$text, $pattern>(text, from, end, pattern.range_as(0, length)).map_or(-1, |at| at as i32)
        }
    )*};
}

search! {
    jflint_bulk_search_bytes: u8, u8;
    jflint_bulk_search_units: u16, u16;
    jflint_bulk_search_mixed: u16, u8;
}

/// As `scan`, for the last offset before `end`.
#[inline(always)]
fn scan_back(
    mut end: usize,
    likely: impl Fn(usize) -> u32,
    is_accepted: impl Fn(usize) -> bool,
) -> i32 {
    while end > 0 {
        let start = end.saturating_sub(BLOCK);
        let mut bits = likely(end) >> (start + BLOCK - end);
        while let Some(lane) = bits.checked_ilog2() {
            if is_accepted(start + lane as usize) {
                return (start + lane as usize) as i32;
            }
            bits ^= 1 << lane;
        }
        end = start;
    }
    -1
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_find_last_byte(text: Array<u8>, value: i32, end: i32) -> i32 {
    let (blocks, range) = Blocks::of::<u8, _>(text, 0, end);
    scan_back(range.end, |end| (value as u8).among(blocks.ending(end)), |_| true)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_search_back(
    text: Array<u8>,
    end: i32,
    pattern: Array<u8>,
    length: i32,
) -> i32 {
    let pattern = pattern.range(0, length);
    let Some((first, last)) = pattern.first().zip(pattern.last()) else { return end };
    let (blocks, range) = Blocks::of::<u8, _>(text, 0, end);
    let apart = pattern.len() - 1;
    let likely = |end| first.among(blocks.ending(end)) & last.among(blocks.ending(end + apart));
    let is_at = |at| text.range(at as i32, length).iter().zip(pattern).all(|(a, b)| a == b);
    scan_back(range.end.saturating_sub(apart), likely, is_at)
}

/// The first difference between two ranges with their ASCII letters in lower case, or zero.
/// It is `i32::MIN` if one of those two bytes is not ASCII.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_compare_folded(
    a: Array<u8>,
    from: i32,
    b: Array<u8>,
    to: i32,
    count: i32,
) -> i32 {
    let (left, first) = Blocks::of::<u8, _>(a, from, from.wrapping_add(count));
    let (right, second) = Blocks::of::<u8, _>(b, to, to.wrapping_add(count));
    let differing = |end| {
        let (x, y) = (left.ending(first.start + end), right.ending(second.start + end));
        differing_folded(x, y)
    };
    let Some(at) = scan(0..first.len().min(second.len()), differing, |_| true) else { return 0 };
    match (a.all().get(first.start + at), b.all().get(second.start + at)) {
        (Some(x), Some(y)) if (x | y).is_ascii() => {
            i32::from(x.to_ascii_lowercase()) - i32::from(y.to_ascii_lowercase())
        }
        _ => i32::MIN,
    }
}

/// A bit for each place where the blocks differ in more than the case of an ASCII letter.
#[inline(always)]
fn differing_folded(a: [u8; BLOCK], b: [u8; BLOCK]) -> u32 {
    #[cfg(target_arch = "x86_64")]
    let differences = super::x86_64::folded_differences(a, b);
    #[cfg(not(target_arch = "x86_64"))]
    let differences =
        core::array::from_fn(|lane| a[lane].to_ascii_lowercase() ^ b[lane].to_ascii_lowercase());
    0u8.among(differences) ^ 0xffff
}
