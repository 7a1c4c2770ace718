//! The hash of strings and arrays: a polynomial in 31.

use super::{Array, widest};

const LANES: usize = 32;

/// From the power `LANES - 1` down to 1.
const POWERS: [u32; LANES] = {
    let (mut powers, mut lane) = ([0; LANES], 0);
    while lane < LANES {
        powers[lane] = 31u32.wrapping_pow((LANES - 1 - lane) as u32);
        lane += 1;
    }
    powers
};

/// Within a block no multiplication waits for another.
#[inline(always)]
fn polynomial<T: Copy + Into<i32>>(hash: u32, elements: &[T]) -> u32 {
    let (blocks, rest) = elements.as_chunks::<LANES>();
    let step = |hash: u32, &element: &T| hash.wrapping_mul(31).wrapping_add(element.into() as u32);
    if blocks.is_empty() {
        return rest.iter().fold(hash, step);
    }
    let hash = widest(
        #[inline(always)]
        || {
            // Seen as constants, the small powers would become shifts, which spoil the vectors.
            let powers = core::hint::black_box(&POWERS);
            blocks.iter().fold(hash, |hash, block| {
                let terms = block.iter().zip(powers);
                let terms =
                    terms.map(|(&element, &power)| power.wrapping_mul(element.into() as u32));
                hash.wrapping_mul(POWERS[0].wrapping_mul(31))
                    .wrapping_add(terms.fold(0, u32::wrapping_add))
            })
        },
    );
    rest.iter().fold(hash, step)
}

/// The hash of eight unsigned bytes, by combining neighbours three times.
fn of_word(word: u64) -> u32 {
    const BYTES: u64 = 0x00ff_00ff_00ff_00ff;
    const PAIRS: u64 = 0x0000_ffff_0000_ffff;
    let pairs = (word & BYTES) * 31 + (word >> 8 & BYTES);
    let fours = (pairs & PAIRS) * (31 * 31) + (pairs >> 16 & PAIRS);
    (fours as u32).wrapping_mul(31u32.pow(4)).wrapping_add((fours >> 32) as u32)
}

/// Leading zeros do not change a hash that starts at zero, so the odd bytes make a whole word.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_hash_latin1(text: Array<u8>) -> u32 {
    if text.len() >= 4 * LANES {
        return long_latin1(text);
    }
    let (odd, words) = text.all().as_rchunks::<8>();
    // SAFETY: they are the array's first bytes.
    let hash = of_word(unsafe { text.first_bytes(odd.len()) });
    words.iter().fold(hash, |hash, &word| {
        hash.wrapping_mul(31u32.wrapping_pow(8)).wrapping_add(of_word(u64::from_le_bytes(word)))
    })
}

#[inline(never)]
fn long_latin1(text: Array<u8>) -> u32 {
    polynomial(0, text.all())
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_hash_units(text: Array<u8>) -> u32 {
    polynomial(0, text.range_as::<u16>(0, i32::MAX))
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_hash_bytes(array: Array<i8>) -> u32 {
    polynomial(1, array.all())
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_hash_chars(array: Array<u16>) -> u32 {
    polynomial(1, array.all())
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_hash_ints(array: Array<i32>) -> u32 {
    polynomial(1, array.all())
}
