//! The vector instructions of x86-64.

use crate::java::extensions::{CARRYLESS, SHA, WIDE, has};
use core::arch::x86_64::*;

type Block = [u8; 16];

/// Runs a copy of `work` that is compiled for AVX2, if the processor has that.
#[inline(always)]
pub fn widest<R>(work: impl FnOnce() -> R) -> R {
    #[target_feature(enable = "avx2,bmi2")]
    fn wide<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    // SAFETY: the processor has the extensions.
    if has(WIDE) { unsafe { wide(work) } } else { work() }
}

fn vector(block: Block) -> __m128i {
    // SAFETY: any bits are a value of either type.
    unsafe { core::mem::transmute(block) }
}

/// The first word is in the lowest lane.
fn of_words(words: [u32; 4]) -> __m128i {
    // SAFETY: as above.
    unsafe { core::mem::transmute(words) }
}

fn words(vector: __m128i) -> [u32; 4] {
    // SAFETY: as above.
    unsafe { core::mem::transmute(vector) }
}

fn bytes(vector: __m128i) -> Block {
    // SAFETY: as above.
    unsafe { core::mem::transmute(vector) }
}

#[inline(always)]
pub fn signs(block: Block) -> u32 {
    // SAFETY: every x86-64 has SSE2.
    unsafe { _mm_movemask_epi8(vector(block)) as u32 }
}

/// Ones in each byte that is `value`.
#[inline(always)]
pub fn equal_bytes(block: Block, value: u8) -> Block {
    // SAFETY: as above.
    bytes(unsafe { _mm_cmpeq_epi8(vector(block), _mm_set1_epi8(value as i8)) })
}

/// The bits that differ, but for the case of an ASCII letter.
#[inline(always)]
pub fn folded_differences(a: Block, b: Block) -> Block {
    // SAFETY: as above.
    bytes(unsafe {
        let (a, case) = (vector(a), _mm_set1_epi8(0x20));
        // This moves the letters to the bottom of the signed range.
        let moved = _mm_add_epi8(_mm_or_si128(a, case), _mm_set1_epi8(0x1f));
        let letters = _mm_cmplt_epi8(moved, _mm_set1_epi8(i8::MIN + 26));
        _mm_andnot_si128(_mm_and_si128(letters, case), _mm_xor_si128(a, vector(b)))
    })
}

pub fn crc32c(register: u32, words: &[[u8; 8]]) -> u32 {
    // SAFETY: executables need x86-64-v2, which has SSE4.2.
    let step = |register, &word| unsafe { _mm_crc32_u64(register, u64::from_le_bytes(word)) };
    words.iter().fold(register.into(), step) as u32
}

/// A power of x modulo the polynomial of CRC-32, with its bits reversed as a product needs them.
const fn power_of_x(mut exponent: u32) -> i64 {
    let mut register = 1u32 << 31;
    while exponent > 0 {
        register = register >> 1 ^ (register & 1).wrapping_neg() & 0xedb8_8320;
        exponent -= 1;
    }
    (register as i64) << 1
}

pub fn fold_crc32(register: u32, blocks: &[Block]) -> Option<Block> {
    /// Moves `sum` on by `BITS`, and adds the block that is there.
    #[target_feature(enable = "pclmulqdq")]
    fn fold<const BITS: u32>(sum: __m128i, block: __m128i) -> __m128i {
        let powers =
            _mm_set_epi64x(const { power_of_x(BITS - 32) }, const { power_of_x(BITS + 32) });
        let low = _mm_clmulepi64_si128::<0x00>(sum, powers);
        _mm_xor_si128(_mm_xor_si128(low, block), _mm_clmulepi64_si128::<0x11>(sum, powers))
    }

    #[target_feature(enable = "pclmulqdq")]
    fn run(register: u32, blocks: &[Block]) -> Option<Block> {
        let (rows, rest) = blocks.as_chunks::<4>();
        let mut sums = rows.first()?.map(vector);
        sums[0] = _mm_xor_si128(sums[0], of_words([register, 0, 0, 0]));
        for row in &rows[1..] {
            for (sum, &block) in sums.iter_mut().zip(row) {
                *sum = fold::<512>(*sum, vector(block));
            }
        }
        let left = sums.into_iter().chain(rest.iter().copied().map(vector));
        left.reduce(|sum, block| fold::<128>(sum, block)).map(bytes)
    }

    // SAFETY: the processor has the extension.
    has(CARRYLESS).then(|| unsafe { run(register, blocks) })?
}

pub fn sha1(state: &mut [u32; 5], block: &[Block; 4]) -> bool {
    /// Twenty rounds, four at a time. `before` is the state of four rounds ago, which gives `e`.
    #[target_feature(enable = "sha")]
    fn stage<const N: i32>([now, before]: &mut [__m128i; 2], schedule: &mut [__m128i; 4]) {
        for _ in 0..5 {
            let [w0, w1, w2, w3] = *schedule;
            (*now, *before) =
                (_mm_sha1rnds4_epu32::<N>(*now, _mm_sha1nexte_epu32(*before, w0)), *now);
            *schedule =
                [w1, w2, w3, _mm_sha1msg2_epu32(_mm_xor_si128(_mm_sha1msg1_epu32(w0, w1), w2), w3)];
        }
    }

    #[target_feature(enable = "sha")]
    fn run(state: &mut [u32; 5], block: &[Block; 4]) {
        let [a, b, c, d, e] = *state;
        let mut schedule = block.map(|bytes| vector(u128::from_be_bytes(bytes).to_le_bytes()));
        let mut both = [of_words([d, c, b, a]), of_words([0, 0, 0, e.rotate_left(2)])];
        stage::<0>(&mut both, &mut schedule);
        stage::<1>(&mut both, &mut schedule);
        stage::<2>(&mut both, &mut schedule);
        stage::<3>(&mut both, &mut schedule);
        let [d, c, b, a] = words(both[0]);
        for (word, sum) in state.iter_mut().zip([a, b, c, d, words(both[1])[3].rotate_right(2)]) {
            *word = word.wrapping_add(sum);
        }
    }

    // SAFETY: the processor has the extension.
    has(SHA).then(|| unsafe { run(state, block) }).is_some()
}

pub fn sha256(state: &mut [u32; 8], block: &[Block; 4], constants: &[[u32; 4]; 16]) -> bool {
    #[target_feature(enable = "sha,ssse3")]
    fn run(state: &mut [u32; 8], block: &[Block; 4], constants: &[[u32; 4]; 16]) {
        let [a, b, c, d, e, f, g, h] = *state;
        let (mut abef, mut cdgh) = (of_words([f, e, b, a]), of_words([h, g, d, c]));
        let big_endian = vector([3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12]);
        let mut schedule = block.map(|bytes| _mm_shuffle_epi8(vector(bytes), big_endian));
        for &four in constants {
            let [w0, w1, w2, w3] = schedule;
            let input = _mm_add_epi32(w0, of_words(four));
            cdgh = _mm_sha256rnds2_epu32(cdgh, abef, input);
            abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_shuffle_epi32::<0x0e>(input));
            let partial = _mm_add_epi32(_mm_sha256msg1_epu32(w0, w1), _mm_alignr_epi8::<4>(w3, w2));
            schedule = [w1, w2, w3, _mm_sha256msg2_epu32(partial, w3)];
        }
        let ([f, e, b, a], [h, g, d, c]) = (words(abef), words(cdgh));
        for (word, sum) in state.iter_mut().zip([a, b, c, d, e, f, g, h]) {
            *word = word.wrapping_add(sum);
        }
    }

    // SAFETY: the processor has the extension, and every one that has it has SSSE3.
    has(SHA).then(|| unsafe { run(state, block, constants) }).is_some()
}
