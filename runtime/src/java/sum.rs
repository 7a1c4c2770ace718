//! Arithmetic to twice the precision of an `f64`.

/// A number, and what rounding it lost.
#[derive(Clone, Copy)]
pub struct Sum(pub f64, pub f64);

impl Sum {
    pub const fn of(a: f64, b: f64) -> Sum {
        let sum = a + b;
        let from_b = sum - a;
        Sum(sum, (a - (sum - from_b)) + (b - from_b))
    }

    pub const fn plus(self, other: Sum) -> Sum {
        let Sum(high, low) = Sum::of(self.0, other.0);
        Sum::of(high, low + self.1 + other.1)
    }

    pub const fn times(self, other: Sum) -> Sum {
        /// Two halves whose products are exact.
        const fn halves(x: f64) -> (f64, f64) {
            let scaled = x * ((1 << 27) + 1) as f64;
            let high = scaled - (scaled - x);
            (high, x - high)
        }
        let ((a, b), (c, d), product) = (halves(self.0), halves(other.0), self.0 * other.0);
        let lost = a * c - product + a * d + b * c + b * d;
        Sum::of(product, lost + self.0 * other.1 + self.1 * other.0)
    }

    pub const fn over(self, divisor: f64) -> Sum {
        let guess = self.0 / divisor;
        Sum::of(guess, self.plus(Sum(guess, 0.0).times(Sum(-divisor, 0.0))).0 / divisor)
    }
}
