//! Means with Student's t intervals.

use statrs::distribution::{ContinuousCDF, StudentsT};

/// The chance of calling noise a difference.
const RISK: f64 = 0.05;

/// The mean of some samples, and how sure it is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Estimate {
    /// The mean.
    pub mean: f64,
    /// How many samples it is of.
    pub count: usize,
    standard_error: f64,
}

impl Estimate {
    pub(super) fn of(samples: impl IntoIterator<Item = f64>) -> Option<Self> {
        let samples: Vec<_> = samples.into_iter().collect();
        let count = samples.len() as f64;
        let mean = samples.iter().sum::<f64>() / count;
        let squares: f64 = samples.iter().map(|sample| (sample - mean).powi(2)).sum();
        let standard_error = (squares / (count - 1.0).max(1.0) / count).sqrt();
        (!samples.is_empty()).then_some(Self { mean, count: samples.len(), standard_error })
    }

    /// Half the width of the 95% interval. One sample has none.
    pub fn margin(&self) -> Option<f64> {
        Some(self.distribution()?.inverse_cdf(1.0 - RISK / 2.0) * self.standard_error)
    }

    /// Whether the mean is not zero, allowing for this many such tests at once (Bonferroni).
    pub(super) fn is_beyond_noise(&self, tests: usize) -> bool {
        let Some(distribution) = self.distribution().filter(|_| self.mean != 0.0) else {
            return false;
        };
        self.standard_error == 0.0
            || 2.0 * distribution.sf(self.mean.abs() / self.standard_error) * (tests as f64) < RISK
    }

    fn distribution(&self) -> Option<StudentsT> {
        let finite = (self.mean + self.standard_error).is_finite();
        StudentsT::new(0.0, 1.0, self.count as f64 - 1.0).ok().filter(|_| finite)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_t_test_of_r() {
        // t.test(1:5) gives 1.036757 to 4.963243, and p = 0.01324.
        let estimate = Estimate::of([1.0, 2.0, 3.0, 4.0, 5.0]).unwrap();
        assert_eq!(estimate.mean, 3.0);
        assert!((estimate.margin().unwrap() - 1.963_243).abs() < 1e-6);
        assert!(estimate.is_beyond_noise(3));
        assert!(!estimate.is_beyond_noise(4));
    }

    #[test]
    fn one_sample_or_no_difference_shows_nothing() {
        assert_eq!(Estimate::of([]), None);
        let one = Estimate::of([7.0]).unwrap();
        assert_eq!((one.margin(), one.is_beyond_noise(1)), (None, false));
        assert!(!Estimate::of([0.0; 9]).unwrap().is_beyond_noise(1));
    }
}
