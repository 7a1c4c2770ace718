//! Sorting numbers. `core`'s quicksort partitions without branches, which the JDK's cannot.

use super::Array;
use core::mem::replace;
use core::ptr::NonNull;
use core::slice;

unsafe extern "C" {
    safe fn calloc(count: usize, size: usize) -> *mut i32;
    fn free(memory: *mut i32);
}

/// This many `int`s are worth sorting by their digits.
const MANY: usize = 1000;

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_sort_ints(array: Array<i32>, from: i32, to: i32) {
    let numbers = array.range_mut(from, to.wrapping_sub(from));
    if numbers.len() < MANY || numbers.is_sorted() || sort_by_digits(numbers).is_none() {
        numbers.sort_unstable();
    }
}

/// A radix sort, from the lowest digit up, of the distances from the least number. It does nothing
/// if there is no memory for a copy.
#[inline(never)]
fn sort_by_digits(numbers: &mut [i32]) -> Option<()> {
    const MOST_BITS: u32 = 11;
    let (least, most) =
        numbers.iter().fold((i32::MAX, i32::MIN), |(a, b), &it| (a.min(it), b.max(it)));
    let width = most.abs_diff(least).checked_ilog2()? + 1;
    let passes = width.div_ceil(MOST_BITS);
    let bits = width.div_ceil(passes);
    let memory = NonNull::new(calloc(numbers.len(), size_of::<i32>()))?;
    // SAFETY: it is that many zeros, and nothing else refers to it.
    let copy = unsafe { slice::from_raw_parts_mut(memory.as_ptr(), numbers.len()) };
    let (mut source, mut target) = (numbers, copy);
    for pass in 0..passes {
        let digit = |number: i32| {
            (number.wrapping_sub(least) as u32 >> (pass * bits) & ((1 << bits) - 1)) as usize
                % (1 << MOST_BITS)
        };
        let mut places = [0u32; 1 << MOST_BITS];
        source.iter().for_each(|&number| places[digit(number)] += 1);
        places[..1 << bits].iter_mut().fold(0, |before, place| before + replace(place, before));
        for &number in &*source {
            let place = &mut places[digit(number)];
            // Only another thread's changes could lead outside.
            target.get_mut(*place as usize).into_iter().for_each(|slot| *slot = number);
            *place += 1;
        }
        (source, target) = (target, source);
    }
    if passes % 2 == 1 {
        target.copy_from_slice(source);
    }
    // SAFETY: it came from `calloc`, and is used no more.
    unsafe { free(memory.as_ptr()) };
    Some(())
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_sort_longs(array: Array<i64>, from: i32, to: i32) {
    array.range_mut(from, to.wrapping_sub(from)).sort_unstable();
}

/// Floats are in order as integers once the negative ones have their other bits inverted.
macro_rules! sort_floats {
    ($($name:ident: $bits:ty, $sort:ident;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(array: Array<$bits>, from: i32, to: i32) {
            let invert = || {
                for bits in array.range_mut(from, to.wrapping_sub(from)) {
                    *bits ^= *bits >> (<$bits>::BITS - 1) & <$bits>::MAX;
                }
            };
            invert();
            $sort(array, from, to);
            invert();
        }
    )*};
}

sort_floats! {
    jflint_bulk_sort_floats: i32, jflint_bulk_sort_ints;
    jflint_bulk_sort_doubles: i64, jflint_bulk_sort_longs;
}
