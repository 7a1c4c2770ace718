//! Sorting numbers. `core`'s quicksort partitions without branches, which the JDK's cannot.

use super::Array;

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_sort_ints(array: Array<i32>, from: i32, to: i32) {
    array.range_mut(from, to.wrapping_sub(from)).sort_unstable();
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
