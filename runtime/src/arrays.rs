//! Bulk operations on elements. Generated code has checked the bounds, and none of these collects.

use crate::heap::remembered::note_elements;
use crate::object::Object;
use crate::threads::Thread;
use core::slice;
use jflint_abi::WORD;

/// References are copied this many at a time. For more, `memmove` may use a string instruction,
/// which can show half of a reference to another thread.
const PIECE: usize = 256;
/// So few are copied one by one: a wider load would wait for the stores that have just made them.
const FEW: usize = 8;

/// # Safety
/// `to` is `count` elements of `array`, and `from` as many references.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_copy_refs(
    thread: &mut Thread,
    array: Object,
    to: *mut usize,
    from: *const usize,
    count: usize,
) {
    // SAFETY: the caller's promise. The loop writes no element before it has read it.
    unsafe {
        if count <= FEW && (to as usize).wrapping_sub(from as usize) >= count * WORD {
            (0..count).for_each(|at| to.add(at).write_volatile(from.add(at).read_volatile()));
        } else {
            copy_in_pieces(to, from, count);
        }
    }
    note_elements(thread, array, to as usize, to as usize + count * WORD);
}

/// # Safety
/// Both are `count` references.
#[inline(never)]
unsafe fn copy_in_pieces(to: *mut usize, from: *const usize, count: usize) {
    let pieces = (0..count).step_by(PIECE);
    // SAFETY: the caller's promise.
    let copy = |at: usize| unsafe { to.add(at).copy_from(from.add(at), PIECE.min(count - at)) };
    if count <= PIECE {
        copy(0)
    } else if to.cast_const() <= from {
        pieces.for_each(copy)
    } else {
        pieces.rev().for_each(copy)
    }
}

/// # Safety
/// `to` is `count` elements of `array`.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_fill_refs(
    thread: &mut Thread,
    array: Object,
    to: *mut usize,
    count: usize,
    value: usize,
) {
    // SAFETY: the caller's promise.
    unsafe { slice::from_raw_parts_mut(to, count) }.fill(value);
    // Null and static objects need no remembering.
    if value >= jflint_abi::STATIC_END as usize {
        note_elements(thread, array, to as usize, to as usize + count * WORD);
    }
}

macro_rules! fill {
    ($($name:ident: $element:ty),*) => {$(
        /// # Safety
        /// `to` is `count` elements of an array.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(to: *mut $element, count: usize, bits: u64) {
            // SAFETY: the caller's promise.
            unsafe { slice::from_raw_parts_mut(to, count) }.fill(bits as $element);
        }
    )*};
}

fill!(jflint_fill_1: u8, jflint_fill_2: u16, jflint_fill_4: u32, jflint_fill_8: u64);

/// How many bytes match before the first that differs.
///
/// # Safety
/// Both pointers are readable for `size` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_mismatch(a: *const u8, b: *const u8, size: usize) -> usize {
    // SAFETY: the caller's promise.
    unsafe { matching(slice::from_raw_parts(a, size), slice::from_raw_parts(b, size)) }
}

/// The last block or word that is compared overlaps the one before, so only a few bytes go one by one.
#[inline(always)]
pub fn matching(a: &[u8], b: &[u8]) -> usize {
    let size = a.len().min(b.len());
    let (a, b) = (&a[..size], &b[..size]);
    let (Some(&x), Some(&y)) = (a.last_chunk(), b.last_chunk()) else {
        return (0..size).find(|&at| a[at] != b[at]).unwrap_or(size);
    };
    let alike =
        |x, y| (u64::from_le_bytes(x) ^ u64::from_le_bytes(y)).trailing_zeros() as usize / 8;
    let blocks = a.as_chunks::<32>().0.iter().zip(b.as_chunks::<32>().0);
    let mut at = 32 * blocks.take_while(|(a, b)| a == b).count();
    for (&x, &y) in a[at..].as_chunks().0.iter().zip(b[at..].as_chunks().0) {
        if x != y {
            return at + alike(x, y);
        }
        at += WORD;
    }
    size - WORD + alike(x, y)
}
