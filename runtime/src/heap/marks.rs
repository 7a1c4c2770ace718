//! The side tables of a major collection.
//!
//! A bitmap has a bit for every word of every live object, so counting bits gives an object's new
//! address and objects need no room for one. A coarser table sums up where each chunk's objects
//! point, so that a chunk that stays put and points at nothing that moves is never read again.

use crate::{arch, os};
use jflint_abi::WORD;

const BLOCK: usize = 64 * WORD;
pub const CHUNK: usize = 64 * BLOCK;

#[derive(Clone, Copy)]
struct Block {
    live: u64,
    /// The new address of the block's first live word.
    destination: usize,
}

/// Sums up the live objects that start in a chunk.
#[derive(Clone, Copy)]
pub struct Chunk {
    /// The complement of the first one's address, so that zero means none.
    not_first: usize,
    /// The highest address in the old space that they point at.
    pub highest_target: usize,
}

impl Chunk {
    pub fn first(self) -> Option<usize> {
        (self.not_first != 0).then_some(!self.not_first)
    }
}

/// All zero between collections. Every address passed in is within the space, or at its top.
#[derive(Clone, Copy)]
pub struct Marks {
    start: usize,
    blocks: *mut Block,
    chunks: *mut Chunk,
}

impl Marks {
    pub const NONE: Marks =
        Marks { start: 0, blocks: core::ptr::null_mut(), chunks: core::ptr::null_mut() };

    fn blocks_size(space: usize) -> usize {
        ((space + CHUNK) / BLOCK * size_of::<Block>()).next_multiple_of(os::PAGE)
    }

    pub fn size_for(space: usize) -> usize {
        Self::blocks_size(space)
            + ((space / CHUNK + 1) * size_of::<Chunk>()).next_multiple_of(os::PAGE)
    }

    /// # Safety
    /// `tables` is zeroed memory of `size_for(space)` bytes, for the marks alone.
    pub unsafe fn new(start: usize, space: usize, tables: usize) -> Marks {
        // Huge pages would be wasted on the bitmap of a small heap.
        os::prefer_huge_pages(tables + os::HUGE_PAGE / 2, tables + Self::blocks_size(space));
        Marks {
            start,
            blocks: tables as *mut Block,
            chunks: (tables + Self::blocks_size(space)) as *mut Chunk,
        }
    }

    #[inline(always)]
    fn block<'a>(self, address: usize) -> &'a mut Block {
        // SAFETY: the table covers the space, and no caller holds two results at once.
        unsafe { &mut *self.blocks.add((address - self.start) / BLOCK) }
    }

    #[inline(always)]
    pub fn chunk<'a>(self, address: usize) -> &'a mut Chunk {
        // SAFETY: the table covers the space, and no caller holds two results at once.
        unsafe { &mut *self.chunks.add((address - self.start) / CHUNK) }
    }

    #[inline(always)]
    fn bit(address: usize) -> usize {
        address / WORD % 64
    }

    #[inline(always)]
    pub fn is_marked(self, address: usize) -> bool {
        self.block(address).live >> Self::bit(address) & 1 != 0
    }

    #[inline(always)]
    pub fn prefetch(self, address: usize) {
        arch::prefetch(self.blocks.wrapping_add((address - self.start) / BLOCK) as usize);
    }

    /// Marks an object that points no higher than `highest_target`.
    #[inline(always)]
    pub fn mark(self, address: usize, size: usize, highest_target: usize) {
        let chunk = self.chunk(address);
        chunk.not_first = chunk.not_first.max(!address);
        chunk.highest_target = chunk.highest_target.max(highest_target);

        let (mut at, mut bit, mut words) = (address, Self::bit(address), size / WORD);
        while bit + words > 64 {
            self.block(at).live |= !0 << bit;
            at += (64 - bit) * WORD;
            words -= 64 - bit;
            bit = 0;
        }
        self.block(at).live |= !0 >> (64 - words) << bit;
    }

    /// The live bytes in the chunk that starts at `address`.
    pub fn live_in_chunk(self, address: usize) -> usize {
        (0..CHUNK / BLOCK)
            .map(|n| WORD * self.block(address + n * BLOCK).live.count_ones() as usize)
            .sum()
    }

    /// Assigns new addresses so that what lives between `from` and `top` is packed against `from`.
    /// Gives the new top.
    pub fn plan(self, from: usize, top: usize) -> usize {
        let below = self.block(from).live & !(!0 << Self::bit(from));
        let mut next = from - WORD * below.count_ones() as usize;
        for at in (from & !(BLOCK - 1)..=top).step_by(BLOCK) {
            let block = self.block(at);
            block.destination = next;
            next += WORD * block.live.count_ones() as usize;
        }
        next
    }

    #[inline(always)]
    pub fn destination(self, address: usize) -> usize {
        let block = self.block(address);
        block.destination + WORD * (block.live & !(!0 << Self::bit(address))).count_ones() as usize
    }

    /// The first live word from `address` on, if there is one below `end`.
    #[inline(always)]
    pub fn next_live(self, mut address: usize, end: usize) -> Option<usize> {
        while address < end {
            let ahead = self.block(address).live >> Self::bit(address);
            if ahead != 0 {
                return Some(address + WORD * ahead.trailing_zeros() as usize)
                    .filter(|live| *live < end);
            }
            address = (address | (BLOCK - 1)) + 1;
        }
        None
    }

    /// Clears the tables up to `top`.
    pub fn clear(self, top: usize) {
        // SAFETY: both tables cover the space.
        unsafe {
            self.chunks.write_bytes(0, (top - self.start) / CHUNK + 1);
            self.blocks.write_bytes(0, (top - self.start) / BLOCK + 1);
        }
    }

    /// Gives back the part of the bitmap that lies between two addresses.
    pub fn release(self, from: usize, to: usize) {
        let entry =
            |at: usize| self.blocks as usize + (at - self.start) / BLOCK * size_of::<Block>();
        // SAFETY: the table covers the space, and holds only zeros.
        unsafe { os::release(entry(from), entry(to)) };
    }
}
