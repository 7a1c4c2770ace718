//! The compression of one block by SHA-1 and SHA-256, where the processor has instructions for it.
//! Each says whether it has.
#![cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]

use super::Array;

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
