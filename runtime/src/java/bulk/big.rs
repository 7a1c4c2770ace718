//! Arithmetic on the magnitudes of `BigInteger`, which are 32-bit words with the greatest first.
//!
//! Whatever takes quadratic time first turns them into *limbs*: 64 bits each, with the least first,
//! in a scratch array that Java supplies.

use super::Array;

/// Factors of this many limbs are multiplied by halves, which needs more scratch.
const HALVED: usize = 40;

fn join([high, low]: [u32; 2]) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

fn split(limb: u64) -> [u32; 2] {
    [(limb >> 32) as u32, limb as u32]
}

/// Takes room for `count` limbs from the scratch array.
fn take<'a>(scratch: &mut &'a mut [u64], count: usize) -> &'a mut [u64] {
    let taken;
    (taken, *scratch) = core::mem::take(scratch).split_at_mut(count);
    taken
}

/// The words as limbs, with `spare` zeros above them.
fn limbs_of<'a>(words: &[u32], spare: usize, scratch: &mut &'a mut [u64]) -> &'a mut [u64] {
    let limbs = take(scratch, words.len().div_ceil(2) + spare);
    let (odd, pairs) = words.as_rchunks();
    let (whole, rest) = limbs.split_at_mut(pairs.len());
    whole.iter_mut().zip(pairs.iter().rev()).for_each(|(limb, &pair)| *limb = join(pair));
    let mut top = odd.first().map_or(0, |&word| word.into());
    rest.iter_mut().for_each(|limb| *limb = core::mem::take(&mut top));
    limbs
}

/// There are enough limbs to fill the words, and no more bits in them than fit.
fn store(limbs: &[u64], words: &mut [u32]) {
    let (odd, pairs) = words.as_rchunks_mut();
    pairs.iter_mut().rev().zip(limbs).for_each(|(pair, &limb)| *pair = split(limb));
    odd.iter_mut().for_each(|word| *word = limbs[pairs.len()] as u32);
}

/// Adds `factor` times `limbs` to as many limbs of `sum`, and gives the carry.
#[inline(always)]
fn add_multiple(sum: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    sum.iter_mut().zip(limbs).fold(0, |carry, (sum, &limb)| {
        let high;
        (*sum, high) = limb.carrying_mul_add(factor, *sum, carry);
        high
    })
}

/// Likewise subtracts, and gives the borrow.
fn subtract_multiple(rest: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    rest.iter_mut().zip(limbs).fold(0, |borrow, (rest, &limb)| {
        let (low, high) = limb.carrying_mul(factor, borrow);
        let under;
        (*rest, under) = rest.overflowing_sub(low);
        high + u64::from(under)
    })
}

/// `product` has as many limbs as both factors.
#[inline(never)]
fn multiply(long: &[u64], short: &[u64], product: &mut [u64]) {
    product[..long.len()].fill(0);
    for (at, &factor) in short.iter().enumerate() {
        product[at + long.len()] = add_multiple(&mut product[at..], long, factor);
    }
}

/// Sums each product of two different limbs once, doubles that, and adds the limbs' squares.
#[inline(never)]
fn square(a: &[u64], product: &mut [u64]) {
    product[..a.len()].fill(0);
    for (at, &factor) in a.iter().enumerate() {
        product[at + a.len()] = add_multiple(&mut product[2 * at + 1..], &a[at + 1..], factor);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for ([low, high], &limb) in product.as_chunks_mut().0.iter_mut().zip(a) {
        let doubled = (u128::from(*high) << 64 | u128::from(*low)) << 1 | shifted_out;
        let sum;
        (sum, carry) = doubled.carrying_add(u128::from(limb) * u128::from(limb), carry);
        (shifted_out, *low, *high) = ((*high >> 63).into(), sum as u64, (sum >> 64) as u64);
    }
}

/// Adds `limbs` to the start of `sum`, or subtracts them. What would go beyond `sum` comes to zero.
#[inline(always)]
fn accumulate(sum: &mut [u64], limbs: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) {
    let mut carry = false;
    for (sum, &limb) in sum.iter_mut().zip(limbs) {
        (*sum, carry) = step(*sum, limb, carry);
    }
    for sum in sum.iter_mut().skip(limbs.len()) {
        if !carry {
            break;
        }
        (*sum, carry) = step(*sum, 0, carry);
    }
}

/// Karatsuba's method, down to where it no longer pays.
fn multiply_by_halves(a: &[u64], b: &[u64], product: &mut [u64], mut scratch: &mut [u64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (is_square, half) = (core::ptr::eq(a, b), long.len().div_ceil(2));
    if short.len() < HALVED {
        return if is_square { square(a, product) } else { multiply(long, short, product) };
    }
    let (low, high) = long.split_at(half);
    if short.len() <= half {
        let (below, above) = product.split_at_mut(half + short.len());
        multiply_by_halves(low, short, below, scratch);
        above.fill(0);
        let upper = take(&mut scratch, high.len() + short.len());
        multiply_by_halves(high, short, upper, scratch);
        return accumulate(&mut product[half..], upper, u64::carrying_add);
    }
    let (below, above) = product.split_at_mut(2 * half);
    multiply_by_halves(low, &short[..half], below, scratch);
    multiply_by_halves(high, &short[half..], above, scratch);
    let [first, second] = [long, short].map(|limbs| {
        let sum = take(&mut scratch, half + 1);
        sum[..half].copy_from_slice(&limbs[..half]);
        sum[half] = 0;
        accumulate(sum, &limbs[half..], u64::carrying_add);
        &*sum
    });
    let middle = take(&mut scratch, 2 * half + 2);
    multiply_by_halves(first, if is_square { first } else { second }, middle, scratch);
    accumulate(middle, below, u64::borrowing_sub);
    accumulate(middle, above, u64::borrowing_sub);
    accumulate(&mut product[half..], middle, u64::carrying_add);
}

/// The product of the first words of two arrays, which may be the same.
fn product_of<'a>(
    [(a, first), (b, second)]: [(Array<u32>, i32); 2],
    scratch: &mut &'a mut [u64],
) -> &'a mut [u64] {
    let (x, y) = (limbs_of(a.range(0, first), 0, scratch), b.range(0, second));
    let product = take(scratch, x.len() + y.len().div_ceil(2));
    let y = if (a.0, first) == (b.0, second) { &*x } else { limbs_of(y, 0, scratch) };
    multiply_by_halves(x, y, product, scratch);
    product
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_multiply(
    a: Array<u32>,
    first: i32,
    b: Array<u32>,
    second: i32,
    product: Array<u32>,
    scratch: Array<u64>,
) {
    let limbs = product_of([(a, first), (b, second)], &mut scratch.all_mut());
    store(limbs, product.range_mut(0, first + second));
}

/// Montgomery's product of two numbers below `modulus`. All have `count` words, an even number, and
/// `inverse` times the modulus is -1 in a limb.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_multiply_modulo(
    a: Array<u32>,
    b: Array<u32>,
    modulus: Array<u32>,
    count: i32,
    inverse: u64,
    result: Array<u32>,
    scratch: Array<u64>,
) {
    let scratch = &mut scratch.all_mut();
    let product = product_of([(a, count), (b, count)], scratch);
    let modulus = &*limbs_of(modulus.range(0, count), 0, scratch);
    let (length, mut over) = (modulus.len(), false);
    for at in 0..length {
        let factor = product[at].wrapping_mul(inverse);
        let carry = add_multiple(&mut product[at..], modulus, factor);
        (product[at + length], over) = product[at + length].carrying_add(carry, over);
    }
    let reduced = &mut product[length..];
    if over || reduced.iter().rev().ge(modulus.iter().rev()) {
        subtract_multiple(reduced, modulus, 1);
    }
    store(reduced, result.range_mut(0, count));
}

fn shift_left(limbs: &mut [u64], bits: u32) {
    let mut below = 0;
    for limb in limbs {
        (*limb, below) = (*limb << bits | below >> 1 >> (63 - bits), *limb);
    }
}

fn shift_right(limbs: &mut [u64], bits: u32) {
    let mut above = 0;
    for limb in limbs.iter_mut().rev() {
        (*limb, above) = (*limb >> bits | above << 1 << (63 - bits), *limb);
    }
}

/// Long division of a number by one that is no longer, and whose first word is not zero. The
/// remainder has as many words as the divisor, and the quotient one more than the two differ by.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_divide(
    dividend: Array<u32>,
    dividend_at: i32,
    divisor: Array<u32>,
    divisor_at: i32,
    quotient: Array<u32>,
    remainder: Array<u32>,
    scratch: Array<u64>,
) {
    let (quotient, remainder) = (quotient.all_mut(), remainder.all_mut());
    let (scratch, words) = (&mut scratch.all_mut(), remainder.len() as i32);
    let rest = limbs_of(dividend.range(dividend_at, words + quotient.len() as i32 - 1), 1, scratch);
    let divisor = limbs_of(divisor.range(divisor_at, words), 0, scratch);
    let length = divisor.len();
    let bits = divisor[length - 1].leading_zeros();
    shift_left(rest, bits);
    shift_left(divisor, bits);
    let (top, next) = (divisor[length - 1], divisor.iter().rev().nth(1).map_or(0, |&limb| limb));
    for at in (0..rest.len() - length).rev() {
        let window = &mut rest[at..=at + length];
        let head = u128::from(window[length]) << 64 | u128::from(window[length - 1]);
        let third = window.iter().rev().nth(2).map_or(0, |&limb| u128::from(limb));
        let mut digit = (head / u128::from(top)).min(u64::MAX.into());
        let mut left = head - digit * u128::from(top);
        while left >> 64 == 0 && digit * u128::from(next) > left << 64 | third {
            (digit, left) = (digit - 1, left + u128::from(top));
        }
        // The digit is now at most one too large.
        if digit != 0 && subtract_multiple(window, divisor, digit as u64) > window[length] {
            add_multiple(window, divisor, 1);
            digit -= 1;
        }
        window[length] = digit as u64;
    }
    let (rest, digits) = rest.split_at_mut(length);
    shift_right(rest, bits);
    store(rest, remainder);
    store(digits, quotient);
}

/// Combines the last words of `long` with `short`, and gives the carry. `result` is as long as `long`.
#[inline(always)]
fn combine(
    [long, short, result]: [Array<u32>; 3],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let (long, short, result) = (long.all(), short.all(), result.all_mut());
    let (odd, pairs) = short.as_rchunks();
    let (high, low) = long.split_at(long.len() - 2 * pairs.len());
    let (above, below) = result.split_at_mut(high.len());
    let mut carry = false;
    for ((to, &a), &b) in below.as_chunks_mut().0.iter_mut().zip(low.as_chunks().0).zip(pairs).rev()
    {
        let limb;
        (limb, carry) = step(join(a), join(b), carry);
        *to = split(limb);
    }
    above.copy_from_slice(high);
    let mut other = odd.first().map_or(0, |&word| word.into());
    for word in above.iter_mut().rev() {
        if !carry && other == 0 {
            break;
        }
        let wide = step((*word).into(), core::mem::take(&mut other), carry).0;
        (*word, carry) = (wide as u32, wide >> 32 != 0);
    }
    carry
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_add(long: Array<u32>, short: Array<u32>, sum: Array<u32>) -> bool {
    combine([long, short, sum], u64::carrying_add)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_subtract(long: Array<u32>, short: Array<u32>, difference: Array<u32>) {
    combine([long, short, difference], u64::borrowing_sub);
}

/// Fills the last words of `product`, as many as `words` has, and gives the word above them.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_scale(words: Array<u32>, factor: u32, product: Array<u32>) -> u32 {
    let (odd, pairs) = words.all().as_rchunks();
    let product = product.range_mut((product.len() - words.len()) as i32, i32::MAX);
    let (first, others) = product.as_rchunks_mut();
    let mut carry = 0;
    for (to, &pair) in others.iter_mut().zip(pairs).rev() {
        let low;
        (low, carry) = join(pair).carrying_mul(factor.into(), carry);
        *to = split(low);
    }
    for (to, &word) in first.iter_mut().zip(odd) {
        carry += u64::from(word) * u64::from(factor);
        (*to, carry) = (carry as u32, carry >> 32);
    }
    carry as u32
}

/// Makes each of `count` words from two neighbours in another array, shifted left by 1 to 31 bits.
#[unsafe(no_mangle)]
extern "C" fn jflint_bulk_shift(
    words: Array<u32>,
    bits: u32,
    result: Array<u32>,
    to: i32,
    count: i32,
) {
    let neighbours = words.range(0, count).iter().zip(words.range(1, count));
    for (to, (high, low)) in result.range_mut(to, count).iter_mut().zip(neighbours) {
        *to = high.wrapping_shl(bits) | low.wrapping_shr(bits.wrapping_neg());
    }
}
