//! Converting between UTF-16 units and UTF-8. What is ill-formed is left to the JDK's code.

use super::Array;

/// How many bytes the units take, if their surrogates are paired.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_utf8_size(text: Array<u8>) -> i64 {
    let extra =
        |&unit: &u16| u16::from(unit >= 0x80) + u16::from(unit >= 0x800 && unit >> 11 != 0x1b);
    let units = text.range_as::<u16>(0, i32::MAX);
    // Sums of 16 bits fill a vector best.
    let sums = units.chunks(1 << 14).map(|chunk| chunk.iter().map(extra).sum::<u16>());
    units.len() as i64 + sums.map(i64::from).sum::<i64>()
}

/// Says whether the surrogates were paired, and the bytes had room.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_encode_utf8(text: Array<u8>, bytes: Array<u8>) -> bool {
    encode(text.range_as(0, i32::MAX), bytes.all_mut()).is_some()
}

fn encode(mut units: &[u16], mut room: &mut [u8]) -> Option<()> {
    fn put<const N: usize>(room: &mut [u8], bytes: [u32; N]) -> Option<usize> {
        *room.first_chunk_mut()? = bytes.map(|byte| byte as u8);
        Some(N)
    }
    let tail = |bits: u32| 0x80 | bits & 0x3f;
    while let Some(&unit) = units.first() {
        let unit = u32::from(unit);
        let (read, written) = match unit {
            ..0x80 => match (units.first_chunk::<8>(), room.first_chunk_mut::<8>()) {
                (Some(from), Some(to)) => {
                    let narrow = from.map(|unit| unit.min(0xff) as u8);
                    *to = narrow;
                    (leading_ascii(narrow), leading_ascii(narrow))
                }
                _ => (1, put(room, [unit])?),
            },
            0x80..0x800 => (1, put(room, [0xc0 | unit >> 6, tail(unit)])?),
            0xd800..0xe000 => {
                let low = units.get(1).filter(|&&low| unit < 0xdc00 && low >> 10 == 0x37)?;
                let point = 0x10000 + ((unit & 0x3ff) << 10 | u32::from(low & 0x3ff));
                let bytes = [0xf0 | point >> 18, tail(point >> 12), tail(point >> 6), tail(point)];
                (2, put(room, bytes)?)
            }
            _ => (1, put(room, [0xe0 | unit >> 12, tail(unit >> 6), tail(unit)])?),
        };
        (units, room) = (units.get(read..)?, room.get_mut(written..)?);
    }
    Some(())
}

fn leading_ascii(bytes: [u8; 8]) -> usize {
    (u64::from_le_bytes(bytes) & 0x8080_8080_8080_8080).trailing_zeros() as usize / 8
}

/// Decodes a range to the units from `to` on, and gives their end, or -1 if it is ill-formed.
/// Up to seven units after them may change.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_decode_utf8(
    bytes: Array<u8>,
    from: i32,
    end: i32,
    text: Array<u8>,
    to: i32,
) -> i32 {
    let room = text.range_mut_as(to, i32::MAX);
    let size = room.len();
    decode(bytes.range(from, end.wrapping_sub(from)), room)
        .map_or(-1, |left| to + (size - left) as i32)
}

/// Gives how much room is left.
fn decode(mut bytes: &[u8], mut room: &mut [u16]) -> Option<usize> {
    /// The value of a sequence of `N` bytes, unless a shorter one has it too.
    fn point<const N: usize>(bytes: &[u8], least: u32) -> Option<u32> {
        let (first, rest) = bytes.first_chunk::<N>()?.split_first()?;
        let add = |bits, &byte| (byte & 0xc0 == 0x80).then(|| bits << 6 | u32::from(byte & 0x3f));
        rest.iter().try_fold(u32::from(first & 0xff >> N), add).filter(|&point| point >= least)
    }
    fn put<const N: usize>(room: &mut [u16], units: [u32; N]) -> Option<usize> {
        *room.first_chunk_mut()? = units.map(|unit| unit as u16);
        Some(N)
    }
    while let Some(&byte) = bytes.first() {
        let (read, written) = match byte {
            ..0x80 => match (bytes.first_chunk::<8>(), room.first_chunk_mut::<8>()) {
                (Some(&from), Some(to)) => {
                    *to = from.map(u16::from);
                    (leading_ascii(from), leading_ascii(from))
                }
                _ => (1, put(room, [byte.into()])?),
            },
            0xc0..0xe0 => (2, put(room, [point::<2>(bytes, 0x80)?])?),
            0xe0..0xf0 => {
                (3, put(room, [point::<3>(bytes, 0x800).filter(|unit| unit >> 11 != 0x1b)?])?)
            }
            0xf0..0xf8 => {
                let bits = point::<4>(bytes, 0x10000).filter(|&point| point < 0x110000)? - 0x10000;
                (4, put(room, [0xd800 | bits >> 10, 0xdc00 | bits & 0x3ff])?)
            }
            _ => return None,
        };
        (bytes, room) = (bytes.get(read..)?, room.get_mut(written..)?);
    }
    Some(room.len())
}
