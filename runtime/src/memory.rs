//! Typed addresses of the memory that the runtime manages.

use core::cell::UnsafeCell;

/// The address of a `T` that stays readable and writable while the `Place` is in use.
///
/// This is where the collector's reliance on the compiler is concentrated: layouts and stack maps
/// come from checked types, so the addresses that are derived from them are valid.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Place<T>(*mut T);

impl<T: Copy> Place<T> {
    /// Fills the unused part of an array of places, and is never read or written.
    pub const NOWHERE: Self = Place(core::ptr::null_mut());

    /// # Safety
    /// `address` is that of an aligned `T`, for as long as the place is used.
    #[inline(always)]
    pub unsafe fn at(address: usize) -> Self {
        Place(address as *mut T)
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub fn get(self) -> T {
        // SAFETY: the promise made to `at`.
        unsafe { self.0.read() }
    }

    #[inline(always)]
    pub fn set(self, value: T) {
        // SAFETY: the promise made to `at`.
        unsafe { self.0.write(value) }
    }
}

/// State that belongs to the whole process.
pub struct Global<T>(UnsafeCell<T>);

// SAFETY: `get` leaves it to its callers to keep out of each other's way.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Global(UnsafeCell::new(value))
    }

    /// # Safety
    /// No other reference from this method is used while the result is.
    #[allow(clippy::mut_from_ref)]
    pub unsafe fn get(&self) -> &mut T {
        // SAFETY: the caller's promise.
        unsafe { &mut *self.0.get() }
    }
}
