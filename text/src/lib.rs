//! Reads text files however an editor has saved them.
//!
//! What a file marks is undone here, once for every kind of input: a byte-order mark goes, UTF-16
//! and UTF-32 become UTF-8, and lines end in a line feed. Other bytes stay as they are, since a
//! comment or a string may be in any code page. This crate depends on nothing.

#![forbid(unsafe_code)]

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

/// Reads and decodes a file of at most `megabytes`. The error's text is the cause alone.
pub fn read(path: &Path, megabytes: u64) -> io::Result<Vec<u8>> {
    let (file, limit) = (File::open(path)?, megabytes << 20);
    let too_large = || {
        io::Error::new(ErrorKind::FileTooLarge, format!("it exceeds the limit of {megabytes} MB"))
    };
    if file.metadata()?.len() > limit {
        return Err(too_large());
    }
    // A pipe or a device does not tell its length.
    let mut bytes = Vec::new();
    if file.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(too_large());
    }
    decode(bytes)
}

/// Fails if the bytes are marked as UTF-16 or UTF-32 and are not.
pub fn decode(mut bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    // Without a mark, the zeros in the first two characters tell: every format starts with ASCII.
    let (width, big_endian) = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=0xff, 0, 1..=0xff, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=0xff, 0, 1..=0xff, ..] => (2, true),
        _ => (1, false),
    };
    if width > 1 {
        let cause =
            || format!("it starts as UTF-{}, but does not go on so; save it as UTF-8", 8 * width);
        let text = widened(&bytes, width, big_endian);
        bytes = text.ok_or_else(|| io::Error::new(ErrorKind::InvalidData, cause()))?.into();
    }
    if bytes.starts_with("\u{feff}".as_bytes()) {
        bytes.drain(..3);
    }
    Ok(with_line_feeds(bytes))
}

fn widened(bytes: &[u8], width: usize, big_endian: bool) -> Option<String> {
    let join = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks_exact(width).map(|unit| match big_endian {
        true => unit.iter().fold(0, join),
        false => unit.iter().rfold(0, join),
    });
    match width {
        _ if !bytes.len().is_multiple_of(width) => None,
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    }
}

/// A lone carriage return ends a line only in a file that has no line feed.
fn with_line_feeds(bytes: Vec<u8>) -> Vec<u8> {
    if !bytes.contains(&b'\r') {
        return bytes;
    }
    if !bytes.contains(&b'\n') {
        return bytes.into_iter().map(|byte| if byte == b'\r' { b'\n' } else { byte }).collect();
    }
    let kept = (0..bytes.len()).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
    kept.map(|at| bytes[at]).collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_marked_form_gives_the_clean_text() {
        let clean = "(* caf\u{e9} \u{1f600} *)\nval x = 1\n";
        for ending in ["\n", "\r\n", "\r"] {
            let plain = clean.replace('\n', ending);
            let marked = format!("\u{feff}{plain}");
            let mut forms: Vec<Vec<u8>> = vec![plain.clone().into(), marked.clone().into()];
            for text in [&plain, &marked] {
                forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            }
            forms.push(marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect());
            forms.push(marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect());
            for form in forms {
                assert_eq!(decode(form).unwrap(), clean.as_bytes());
            }
        }
    }

    #[test]
    fn a_code_page_is_left_alone_and_broken_utf_16_is_named() {
        assert_eq!(decode(b"caf\xe9".into()).unwrap(), b"caf\xe9");
        for broken in [&b"\xff\xfea\0b"[..], b"\xff\xfea\0\0\xd8b\0"] {
            assert!(decode(broken.into()).unwrap_err().to_string().contains("UTF-16"));
        }
    }
}
