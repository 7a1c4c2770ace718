//! The part of a thread's state that generated code reaches through the pinned register.

#[repr(C)]
pub struct Mutator {
    /// The next free byte of the allocation buffer. Generated code adds an object's size first and
    /// compares afterwards, so the slow path finds it already advanced.
    pub top: usize,
    /// An allocation that ends above this address takes the slow path.
    pub limit: usize,
    /// A function that is entered with the stack pointer below this address reports an overflow.
    pub stack_limit: usize,
    /// The result of the last call that preserved every register.
    pub result: usize,
    /// Small, and different for all the threads that run at one time. The first thread's is 0.
    pub number: u32,
    /// The address of the table of cards, which all threads share.
    pub cards: u32,
}

/// The card of an address is a byte, numbered by the address's bits from this one up.
pub const CARD_SHIFT: usize = 9;
/// The numbers of cards wrap around at this.
pub const CARD_COUNT: usize = 1 << 21;

/// The stack limit of a thread that is asked to stop. No other limit is negative.
pub const STOP: usize = usize::MAX;

/// Generated code may write this many bytes past the end of a new array while it clears it.
pub const ALLOCATION_SLACK: usize = 32;
