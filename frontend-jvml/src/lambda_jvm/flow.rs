//! The basic blocks of a method's bytecode, and which local variables are live at each.

use std::ops::Range;

use smallvec::SmallVec;

use crate::classfile::{Bytecode, Code, Name};

/// An index into [`Flow::segments`].
pub(super) type SegmentId = usize;

/// A basic block of bytecode, all of which has the same handlers.
#[derive(Default)]
pub(super) struct Segment {
    /// Into [`Flow::instructions`].
    pub range: Range<usize>,
    pub handlers: SmallVec<[(Option<Name>, SegmentId); 2]>,
    /// Counts jumps, falling through and the method's entry, but not exceptions.
    pub predecessors: u32,
    pub is_handler: bool,
    successors: SmallVec<[SegmentId; 2]>,
}

pub(super) struct Flow {
    pub instructions: Vec<(u16, Bytecode)>,
    pub segments: Vec<Segment>,
    pub has_subroutines: bool,
    /// The offset of each segment.
    starts: Vec<u16>,
    /// A bit set of `words` words for each segment.
    live: Vec<u64>,
    words: usize,
}

impl Flow {
    pub fn of(code: &Code) -> Result<Flow, String> {
        let instructions = code.decode()?;
        let mut starts = vec![0];
        for (index, (_, instruction)) in instructions.iter().enumerate() {
            let before = starts.len();
            starts.extend(instruction.targets());
            if starts.len() > before || !instruction.falls_through() {
                starts.extend(instructions.get(index + 1).map(|next| next.0));
            }
        }
        starts.extend(code.handlers.iter().flat_map(|h| [h.start, h.end, h.handler]));
        starts.retain(|&start| usize::from(start) < code.bytes.len());
        starts.sort_unstable();
        starts.dedup();

        let index_of = |offset: &u16| instructions.partition_point(|i| i.0 < *offset);
        let segments = (0..starts.len()).map(|id| {
            let end = starts.get(id + 1).map_or(instructions.len(), index_of);
            Segment { range: index_of(&starts[id])..end, ..Segment::default() }
        });
        let mut flow = Flow {
            segments: segments.collect(),
            has_subroutines: instructions.iter().any(|i| matches!(i.1, Bytecode::Jsr(_))),
            instructions,
            starts,
            live: Vec::new(),
            words: usize::from(code.max_locals).div_ceil(64),
        };
        flow.connect(code);
        flow.find_live_locals();
        Ok(flow)
    }

    pub fn segment_at(&self, offset: u16) -> SegmentId {
        self.starts.partition_point(|&start| start < offset)
    }

    /// The locals that some path from the start of the segment reads before it writes them.
    pub fn live_locals(&self, segment: SegmentId) -> impl Iterator<Item = usize> {
        self.live[self.row(segment)].iter().enumerate().flat_map(|(index, &word)| {
            std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
                .take_while(|&rest| rest != 0)
                .map(move |rest| index * 64 + rest.trailing_zeros() as usize)
        })
    }

    fn row(&self, segment: SegmentId) -> Range<usize> {
        segment * self.words..(segment + 1) * self.words
    }

    fn last_instruction(&self, segment: SegmentId) -> &Bytecode {
        &self.instructions[self.segments[segment].range.end - 1].1
    }

    fn connect(&mut self, code: &Code) {
        let count = self.segments.len();
        let return_points: Vec<_> = (1..count)
            .filter(|id| matches!(self.last_instruction(id - 1), Bytecode::Jsr(_)))
            .collect();
        self.segments[0].predecessors = 1;
        for id in 0..count {
            let last = self.last_instruction(id);
            let mut successors: SmallVec<[SegmentId; 2]> =
                last.targets().map(|t| self.segment_at(t)).collect();
            successors.extend(Some(id + 1).filter(|&next| last.falls_through() && next < count));
            if matches!(last, Bytecode::Ret(_)) {
                // Too many successors only make too much live, which later pruning undoes.
                successors.extend_from_slice(&return_points);
            }
            for &successor in &successors {
                self.segments[successor].predecessors += 1;
            }
            self.segments[id].successors = successors;
        }
        for row in &code.handlers {
            let handler = self.segment_at(row.handler);
            self.segments[handler].is_handler = true;
            for id in self.segment_at(row.start)..self.segment_at(row.end) {
                let handlers = &mut self.segments[id].handlers;
                if handlers.iter().all(|earlier| earlier.0.is_some() && earlier.0 != row.catch_type)
                {
                    handlers.push((row.catch_type, handler));
                }
            }
        }
    }

    fn find_live_locals(&mut self) {
        self.live = vec![0; self.segments.len() * self.words];
        let mut set = vec![0u64; self.words];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, segment) in self.segments.iter().enumerate().rev() {
                let include = |set: &mut [u64], other| {
                    set.iter_mut().zip(&self.live[self.row(other)]).for_each(|(a, b)| *a |= b);
                };
                set.fill(0);
                segment.successors.iter().for_each(|&successor| include(&mut set, successor));
                for (_, instruction) in self.instructions[segment.range.clone()].iter().rev() {
                    match *instruction {
                        Bytecode::Store(_, slot) => {
                            set[usize::from(slot / 64)] &= !(1 << (slot % 64))
                        }
                        Bytecode::Load(_, slot)
                        | Bytecode::Increment(slot, _)
                        | Bytecode::Ret(slot) => {
                            set[usize::from(slot / 64)] |= 1 << (slot % 64);
                        }
                        _ => {}
                    }
                }
                segment.handlers.iter().for_each(|&(_, handler)| include(&mut set, handler));
                let row = self.row(id);
                changed |= self.live[row.clone()] != set;
                self.live[row].copy_from_slice(&set);
            }
        }
    }
}
