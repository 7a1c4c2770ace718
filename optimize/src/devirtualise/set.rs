//! Sets of small numbers.

use smallvec::SmallVec;

/// The words of a bitmap that are not zero, each with its index, in order.
#[derive(Clone, Default)]
pub struct Set(SmallVec<[(u32, u64); 1]>);

impl Set {
    pub fn of(number: u32) -> Set {
        Set(SmallVec::from_buf([(number / 64, 1 << (number % 64))]))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> u32 {
        self.0.iter().map(|word| word.1.count_ones()).sum()
    }

    pub fn has_zero(&self) -> bool {
        self.0.first().is_some_and(|&(index, bits)| index == 0 && bits & 1 != 0)
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(index, bits)| {
            let rests = std::iter::successors(Some(bits), |rest| {
                Some(rest & (rest - 1)).filter(|it| *it != 0)
            });
            rests.map(move |rest| index * 64 + rest.trailing_zeros())
        })
    }

    /// Adds the members of `other`. Those that are new are added to `new` too.
    pub fn absorb(&mut self, other: &Set, new: &mut Set) {
        for &(index, bits) in other.0.as_slice() {
            let word = self.word(index);
            if bits & !*word != 0 {
                *new.word(index) |= bits & !*word;
                *word |= bits;
            }
        }
    }

    fn word(&mut self, index: u32) -> &mut u64 {
        let at = self.0.partition_point(|word| word.0 < index);
        if self.0.get(at).is_none_or(|word| word.0 != index) {
            self.0.insert(at, (index, 0));
        }
        &mut self.0[at].1
    }
}
