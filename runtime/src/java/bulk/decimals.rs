//! Writes integers in decimal, eight digits at a time.

use super::Array;

const GROUP: u64 = 100_000_000;

/// The eight digits of a number, by splitting each part in two, three times.
fn digits(number: u64) -> u64 {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
    tens | (pairs - 10 * tens) << 8 | 0x3030_3030_3030_3030
}

/// Writes the `size` characters of a number. Up to seven bytes after them may become zero.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_put_decimal(text: Array<u8>, at: i32, number: i64, size: i32) {
    // SAFETY: an object's size is a multiple of eight, and so is the offset of its elements.
    let padded = unsafe { core::slice::from_raw_parts_mut(text.0, text.len().next_multiple_of(8)) };
    let mut put = |at: usize, word: u64| {
        let room = padded.get_mut(at..).unwrap_or_default();
        match room.first_chunk_mut() {
            Some(eight) => *eight = word.to_le_bytes(),
            None => room.iter_mut().zip(word.to_le_bytes()).for_each(|(to, byte)| *to = byte),
        }
    };
    let (mut at, mut count) = (at as u32 as usize, size as u32 as usize);
    if number < 0 {
        put(at, b'-'.into());
        (at, count) = (at + 1, count - 1);
    }
    let (magnitude, end, zeros) = (number.unsigned_abs(), at + count, count.wrapping_neg() % 8 * 8);
    if count <= 8 {
        return put(at, digits(magnitude) >> zeros);
    }
    let upper = magnitude / GROUP;
    if count <= 16 {
        put(at, digits(upper) >> zeros);
    } else {
        put(at, digits(upper / GROUP) >> zeros);
        put(end - 16, digits(upper % GROUP));
    }
    put(end - 8, digits(magnitude % GROUP));
}
