//! Points, counted in hundredths so that sums are exact.

use serde::Deserialize;

const HUNDREDTHS: u64 = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "f64")]
pub struct Points(u64);

#[derive(Debug, thiserror::Error)]
#[error(
    "A task cannot be worth {0} points. Write a number from 0 to {MOST_POINTS}, such as 4 or 2.5."
)]
pub struct InvalidPoints(f64);

const MOST_POINTS: f64 = 1000.0;

impl TryFrom<f64> for Points {
    type Error = InvalidPoints;

    fn try_from(points: f64) -> Result<Self, InvalidPoints> {
        if (0.0..=MOST_POINTS).contains(&points) {
            Ok(Self((points * HUNDREDTHS as f64).round() as u64))
        } else {
            Err(InvalidPoints(points))
        }
    }
}

impl Points {
    pub const ONE: Self = Self(HUNDREDTHS);

    /// The share for `answered` of `questions`, in a task that is not finished. A student's own way can be longer than
    /// Kleene's, so the last question's share is kept for finishing.
    pub fn share(self, answered: usize, questions: usize) -> Self {
        let counted = answered.min(questions.saturating_sub(1));
        Self(self.0 * counted as u64 / questions.max(1) as u64)
    }

    pub fn as_number(self) -> f64 {
        self.0 as f64 / HUNDREDTHS as f64
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self(all.map(|points| points.0).sum())
    }
}

impl std::fmt::Display for Points {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.as_number().fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_finishing_earns_all_points() {
        let points = Points::try_from(2.5).unwrap();
        let shares = [0, 1, 2, 3, 50].map(|answered| points.share(answered, 3).to_string());
        assert_eq!(shares, ["0", "0.83", "1.66", "1.66", "1.66"]);
        assert_eq!(points.share(1, 0), Points::default());
    }
}
