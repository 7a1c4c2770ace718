//! Adler-32, and those parts of the CRCs for which the processor has instructions.

use super::Array;

/// Sums each column of 32 bytes apart, and weighs the columns at the end of a run.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_adler32(adler: u32, bytes: Array<u8>, from: i32, count: i32) -> u32 {
    const MODULUS: u64 = 65521;
    const COLUMNS: usize = 32;
    /// The second sum of a column of this many rows fits 32 bits.
    const ROWS: usize = 4096;
    let (mut low, mut high) = (u64::from(adler & 0xffff), u64::from(adler >> 16));
    let (rows, rest) = bytes.range(from, count).as_chunks::<COLUMNS>();
    for run in rows.chunks(ROWS) {
        let (mut firsts, mut seconds) = ([0u32; COLUMNS], [0u32; COLUMNS]);
        for row in run {
            for column in 0..COLUMNS {
                seconds[column] += firsts[column];
                firsts[column] += u32::from(row[column]);
            }
        }
        high += low * (run.len() * COLUMNS) as u64;
        for column in 0..COLUMNS {
            let (first, second) = (u64::from(firsts[column]), u64::from(seconds[column]));
            low += first;
            high += COLUMNS as u64 * second + (COLUMNS - column) as u64 * first;
        }
        (low, high) = (low % MODULUS, high % MODULUS);
    }
    for &byte in rest {
        low += u64::from(byte);
        high += low;
    }
    (((high % MODULUS) << 16) | (low % MODULUS)) as u32
}

/// Folds `count` bytes, a multiple of 16 and at least 64, into the 16 of `folded`. Those leave in a
/// register of zeros what the bytes would in `register`. False if the processor cannot.
#[unsafe(no_mangle)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
extern "C" fn jflint_bulk_fold_crc32(
    register: u32,
    bytes: Array<u8>,
    from: i32,
    count: i32,
    folded: Array<u8>,
) -> bool {
    #[cfg(target_arch = "x86_64")]
    if let Some(block) = super::x86_64::fold_crc32(register, bytes.range(from, count).as_chunks().0)
    {
        folded.all_mut().copy_from_slice(&block);
        return true;
    }
    false
}

/// Gives the register after whole words of eight bytes, or -1 if the processor cannot.
#[unsafe(no_mangle)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
extern "C" fn jflint_bulk_crc32c(register: u32, bytes: Array<u8>, from: i32, count: i32) -> i64 {
    #[cfg(target_arch = "x86_64")]
    return super::x86_64::crc32c(register, bytes.range(from, count).as_chunks().0).into();
    #[cfg(not(target_arch = "x86_64"))]
    -1
}
