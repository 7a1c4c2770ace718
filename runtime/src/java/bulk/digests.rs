//! The compression of one block of a message. SHA-1 and SHA-256 are done only where the processor
//! has instructions for them, and say whether it has.
#![cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]

use super::{Array, widest};

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_sha1(state: Array<u32>, bytes: Array<u8>, from: i32) -> bool {
    #[cfg(target_arch = "x86_64")]
    if let (Some(state), Some(block)) =
        (state.all_mut().first_chunk_mut(), bytes.range(from, 64).as_chunks().0.first_chunk())
    {
        return super::x86_64::sha1(state, block);
    }
    false
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_sha256(
    state: Array<u32>,
    bytes: Array<u8>,
    from: i32,
    constants: Array<u32>,
) -> bool {
    #[cfg(target_arch = "x86_64")]
    if let (Some(state), Some(block), Some(constants)) = (
        state.all_mut().first_chunk_mut(),
        bytes.range(from, 64).as_chunks().0.first_chunk(),
        constants.all().as_chunks().0.first_chunk(),
    ) {
        return super::x86_64::sha256(state, block, constants);
    }
    false
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_sha512(
    state: Array<u64>,
    bytes: Array<u8>,
    from: i32,
    constants: Array<u64>,
) {
    let (Some(state), Some(block)) = (
        state.all_mut().first_chunk_mut::<8>(),
        bytes.range(from, 128).as_chunks().0.first_chunk::<16>(),
    ) else {
        return;
    };
    widest(
        #[inline(always)]
        || sha512(state, block, constants.all()),
    );
}

#[inline(always)]
fn sha512(state: &mut [u64; 8], block: &[[u8; 8]; 16], constants: &[u64]) {
    let mix = |word: u64, a, b| word.rotate_right(a) ^ word.rotate_right(b);
    let mut schedule = [0; 80];
    schedule[..16].copy_from_slice(&block.map(u64::from_be_bytes));
    for at in 16..80 {
        let (far, near) = (schedule[at - 15], schedule[at - 2]);
        let terms = [
            schedule[at - 16],
            mix(far, 1, 8) ^ far >> 7,
            schedule[at - 7],
            mix(near, 19, 61) ^ near >> 6,
        ];
        schedule[at] = terms.into_iter().fold(0, u64::wrapping_add);
    }
    // After eight rounds each variable is back in its register. A `fold` here would be left as a
    // call, to code without the caller's extensions.
    let mut now = *state;
    for (words, constants) in schedule.as_chunks::<8>().0.iter().zip(constants.as_chunks::<8>().0) {
        for (&word, &constant) in words.iter().zip(constants) {
            let [a, b, c, d, e, f, g, h] = now;
            let terms = [constant, word, h, g ^ e & (f ^ g), mix(e, 14, 18) ^ e.rotate_right(41)];
            let first = terms.into_iter().fold(0, u64::wrapping_add);
            let second = (mix(a, 28, 34) ^ a.rotate_right(39)).wrapping_add(a & b | c & (a | b));
            now = [first.wrapping_add(second), a, b, c, d.wrapping_add(first), e, f, g];
        }
    }
    state.iter_mut().zip(now).for_each(|(word, sum)| *word = word.wrapping_add(sum));
}
