//! Makes tags at run time, and decides the tests that generated code does not decide inline.

use crate::heap::entry::allocate_holding;
use crate::threads::Thread;
use core::slice;
use core::sync::atomic::AtomicU32;
use jflint_abi::WORD;
use jflint_abi::tag::{self, DISPLAY, Entry, NO_COLUMN, NO_PROBE, Tag};

/// The address of a tag.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct TagRef(*const Tag);

/// It is never written; the atomics only keep it out of the executable's file.
static EMPTY_ROW: [AtomicU32; NO_COLUMN as usize / 4] = [const { AtomicU32::new(0) }; _];

impl TagRef {
    fn fields(&self) -> &Tag {
        // SAFETY: only checked code passes tags, and none is kept across a collection.
        unsafe { &*self.0 }
    }

    /// The primary ancestors, from the root to the tag itself.
    fn chain(&self) -> &[TagRef] {
        // SAFETY: the display follows the fields, and is filled up to the tag's depth.
        unsafe { slice::from_raw_parts(self.0.add(1).cast(), self.fields().depth as usize + 1) }
    }

    fn argument(self) -> TagRef {
        TagRef(self.fields().argument as *const Tag)
    }

    fn has_secondary(self, secondary: TagRef) -> bool {
        let entry = (self.fields().secondaries + secondary.fields().column) as usize;
        // SAFETY: every column of every row can be read.
        unsafe { (*(entry as *const Entry)).key == secondary.0 as u32 }
    }
}

/// Whether `ancestor` is `tag` or one of its ancestors.
#[unsafe(no_mangle)]
extern "C" fn jflint_tag_test(tag: TagRef, ancestor: TagRef) -> bool {
    let wanted = ancestor.fields();
    if tag.chain().get(wanted.depth as usize) == Some(&ancestor) {
        true
    } else if wanted.family != 0 {
        tag.chain().iter().any(|link| {
            link.fields().family == wanted.family
                && jflint_tag_test(link.argument(), ancestor.argument())
        })
    } else {
        wanted.column != NO_COLUMN && tag.has_secondary(ancestor)
    }
}

/// Fills in a new tag whose primary ancestors are `ancestors`.
///
/// # Safety
/// `at` is fresh memory of the size that `size` gives for the tag's depth.
unsafe fn initialise(at: usize, fields: Tag, ancestors: &[TagRef]) -> usize {
    let length = tag::display_length(fields.depth);
    // SAFETY: the caller's promise.
    let display = unsafe {
        (at as *mut Tag).write(Tag { header: tag::HEADER, length, ..fields });
        slice::from_raw_parts_mut((at + DISPLAY) as *mut usize, length as usize)
    };
    let chain =
        ancestors.iter().map(|link| link.0 as usize).chain([at]).chain(core::iter::repeat(0));
    display.iter_mut().zip(chain).for_each(|(entry, link)| *entry = link);
    at
}

fn size(depth: u32) -> usize {
    DISPLAY + WORD * tag::display_length(depth) as usize
}

fn empty_row() -> u32 {
    &raw const EMPTY_ROW as u32
}

fn plain(depth: u32, secondaries: u32) -> Tag {
    Tag {
        header: tag::HEADER,
        depth,
        probe: tag::primary_probe(depth),
        family: 0,
        secondaries,
        dictionary: empty_row(),
        argument: 0,
        zero: 0,
        column: NO_COLUMN,
        length: 0,
    }
}

/// A tag without ancestors.
pub extern "C" fn new(thread: &mut Thread) -> usize {
    let (at, _) = allocate_holding(thread, size(0), 0);
    // SAFETY: just allocated.
    unsafe { initialise(at, plain(0, empty_row()), &[]) }
}

/// A fresh child of `parent`, with the same secondary ancestors.
pub extern "C" fn child(thread: &mut Thread, parent: TagRef) -> usize {
    let Tag { depth, secondaries, .. } = *parent.fields();
    let (at, parent) = allocate_holding(thread, size(depth + 1), parent.0 as usize);
    let parent = TagRef(parent as *const Tag);
    // SAFETY: just allocated.
    unsafe { initialise(at, plain(depth + 1, secondaries), parent.chain()) }
}

/// A family applied to `argument`. The family is a static tag that serves as the template.
pub extern "C" fn apply(thread: &mut Thread, family: TagRef, argument: TagRef) -> usize {
    let template = *family.fields();
    let (at, argument) = allocate_holding(thread, size(template.depth), argument.0 as usize);
    let fields =
        Tag { probe: NO_PROBE, family: family.0 as u32, argument: argument as u64, ..template };
    let ancestors = family.chain().split_last().map_or(&[][..], |(_, ancestors)| ancestors);
    // SAFETY: just allocated.
    unsafe { initialise(at, fields, ancestors) }
}
