//! Base64, between whole groups of three bytes and four digits. Java supplies the alphabet.

use super::Array;

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_encode_base64(
    source: Array<u8>,
    from: i32,
    end: i32,
    target: Array<u8>,
    to: i32,
    digits: Array<u16>,
) {
    let Some(digits) = digits.all().first_chunk::<64>() else { return };
    let groups = source.range(from, end - from).as_chunks().0;
    for (&[a, b, c], four) in groups.iter().zip(target.range_mut(to, i32::MAX).as_chunks_mut().0) {
        let bits = u32::from_be_bytes([0, a, b, c]) as usize;
        *four = [18, 12, 6, 0].map(|shift| digits[bits >> shift & 63] as u8);
    }
}

/// Stops at a group with a byte whose value is negative, and says how many bytes it has made.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_decode_base64(
    source: Array<u8>,
    from: i32,
    end: i32,
    target: Array<u8>,
    to: i32,
    values: Array<i32>,
) -> i32 {
    let Some(values) = values.all().first_chunk::<256>() else { return 0 };
    let (groups, mut made) = (source.range(from, end - from).as_chunks::<4>().0, 0);
    for (four, three) in groups.iter().zip(target.range_mut(to, i32::MAX).as_chunks_mut().0) {
        let bits = four.iter().fold(0, |bits, &digit| bits << 6 | values[usize::from(digit)]);
        let [sign, rest @ ..] = i32::to_be_bytes(bits);
        if sign != 0 {
            break;
        }
        (*three, made) = (rest, made + 3);
    }
    made
}
