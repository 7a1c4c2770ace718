//! The loops over arrays of numbers for which HotSpot has machine code of its own. `jflint/Bulk.java`
//! declares them. None blocks, allocates in the heap or calls back, so the arrays stay where they are.

mod base64;
mod big;
mod checksums;
mod decimals;
mod digests;
mod hashes;
mod search;
mod sort;
mod text;
mod utf8;
#[cfg(target_arch = "x86_64")]
mod x86_64;

use core::slice;
#[cfg(target_arch = "x86_64")]
use x86_64::widest;

#[cfg(not(target_arch = "x86_64"))]
fn widest<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// The address of the elements of a Java array. Its length is just before them, and its header before that.
///
/// A range is cut down to the part that is inside the array. Java has tested it, but a program that
/// races on a `StringBuilder` can make that test stale.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Array<T>(*mut T);

/// A type for which any bits are a value.
trait Number: Copy {}
impl Number for i8 {}
impl Number for u8 {}
impl Number for u16 {}
impl Number for i32 {}
impl Number for u32 {}
impl Number for i64 {}
impl Number for u64 {}

impl<T: Number> Array<T> {
    fn len(self) -> usize {
        // SAFETY: only compiled code makes an `Array`, from an array that is not null.
        unsafe { *self.0.cast::<u32>().sub(1) as usize }
    }

    /// A range of the array when it is taken to hold `U`s, which need no more alignment than it has.
    fn locate<U: Number>(self, from: i32, count: i32) -> (*mut U, usize) {
        let length = self.len() * size_of::<T>() / size_of::<U>();
        let from = length.min(from as u32 as usize);
        (self.0.cast::<U>().wrapping_add(from), (length - from).min(count.max(0) as usize))
    }

    fn range_as<'a, U: Number>(self, from: i32, count: i32) -> &'a [U] {
        let (start, count) = self.locate(from, count);
        // SAFETY: the range is inside the array, which does not move until the routine returns.
        unsafe { slice::from_raw_parts(start, count) }
    }

    /// No other slice of the range may be in use at the same time.
    fn range_mut_as<'a, U: Number>(self, from: i32, count: i32) -> &'a mut [U] {
        let (start, count) = self.locate(from, count);
        // SAFETY: as above. Java passes an array that is written as no other argument.
        unsafe { slice::from_raw_parts_mut(start, count) }
    }

    fn range<'a>(self, from: i32, count: i32) -> &'a [T] {
        self.range_as(from, count)
    }

    fn range_mut<'a>(self, from: i32, count: i32) -> &'a mut [T] {
        self.range_mut_as(from, count)
    }

    fn all<'a>(self) -> &'a [T] {
        self.range(0, i32::MAX)
    }

    fn all_mut<'a>(self) -> &'a mut [T] {
        self.range_mut(0, i32::MAX)
    }
}

impl Array<u8> {
    /// The first `count` bytes, at most eight, in the top of a word whose rest is zero.
    ///
    /// # Safety
    /// The array has that many.
    unsafe fn first_bytes(self, count: usize) -> u64 {
        // SAFETY: the word ends inside the array, and what it has before the elements is the header.
        let word = unsafe { self.0.add(count).sub(8).cast::<u64>().read_unaligned() };
        word & !(u64::MAX >> (4 * count) >> (4 * count))
    }
}
