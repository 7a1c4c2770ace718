//! The write barrier's records of where old objects may point at young ones.
//!
//! The first store into a `WATCHED` object after a collection puts the whole object in the thread's
//! remembered set. A long array is also `CARDED`: each store marks the card of its element, and only
//! marked cards are scanned. Addresses are hashed into one small table of cards, which so serves
//! static data and a heap of any size; a collision costs only a needless scan.

use crate::object::{Object, Slots};
use crate::threads::Thread;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
use jflint_abi::header::{CARDED, WATCHED};
use jflint_abi::thread::{CARD_COUNT, CARD_SHIFT};

/// Cards are skipped this many at a time while they are clean.
const GROUP: usize = 64;

#[repr(align(64))]
pub struct Cards([AtomicU8; CARD_COUNT]);

pub static CARDS: Cards = Cards([const { AtomicU8::new(0) }; _]);

fn card(number: usize) -> &'static AtomicU8 {
    &CARDS.0[number % CARD_COUNT]
}

fn numbers(start: usize, end: usize) -> core::ops::Range<usize> {
    start >> CARD_SHIFT..end.div_ceil(1 << CARD_SHIFT)
}

/// The barrier's slow path, for an object that is `WATCHED`.
pub extern "C" fn remember(thread: &mut Thread, object: Object) {
    object.clear_flags(WATCHED);
    thread.remembered.push(object);
}

/// The barrier for stores to all of an array's elements between two addresses.
pub fn note_elements(thread: &mut Thread, array: Object, start: usize, end: usize) {
    let header = array.header();
    if header.has(CARDED) {
        numbers(start, end).for_each(|number| card(number).store(1, Relaxed));
    }
    if header.has(WATCHED) {
        remember(thread, array);
    }
}

fn each_marked_card(elements: Slots, mut visit: impl FnMut(usize)) {
    let (start, end) = elements.bounds();
    let mut numbers = numbers(start, end);
    while let Some(number) = numbers.next() {
        if number % GROUP == 0 {
            // SAFETY: the table is made of whole aligned groups, and no store runs meanwhile.
            let group = unsafe { card(number).as_ptr().cast::<[u64; GROUP / 8]>().read() };
            if group.iter().fold(0, |any, word| any | word) == 0 {
                numbers.start += GROUP - 1;
                continue;
            }
        }
        if card(number).load(Relaxed) != 0 {
            visit(number);
        }
    }
}

/// Visits the runs of a remembered object's elements that may have been written.
pub fn each_written_run(object: Object, mut visit: impl FnMut(Slots)) {
    let elements = object.elements();
    if object.header().has(CARDED) {
        each_marked_card(elements, |number| {
            visit(elements.within(number << CARD_SHIFT, (number + 1) << CARD_SHIFT));
        });
    } else {
        visit(elements);
    }
}

/// Watches a remembered object again. Arrays share cards, so this must wait until all are scanned.
pub fn forget(object: Object) {
    if object.header().has(CARDED) {
        each_marked_card(object.elements(), |number| card(number).store(0, Relaxed));
    }
    object.set_flags(if object.needs_cards() { WATCHED | CARDED } else { WATCHED });
}
