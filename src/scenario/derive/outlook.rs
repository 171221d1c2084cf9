//! When a tank has room for a receipt, and when it needs one.
//!
//! Sending is the same question upside down, so it is asked of the negated stock.

use std::ops::Range;

use crate::scenario::VOLUME_SLACK;
use crate::scenario::curve::{Corner, crossing};

/// The corners within one transfer that are looked at. It waits out any before them.
const CORNERS_PER_TRANSFER: usize = 2000;

/// A forecast of the stock, indexed so that each question takes logarithmic time.
pub(super) struct Outlook {
    corners: Vec<Corner>,
    lowest_so_far: Vec<f64>,
    /// A binary tree of the highest stock in each span of corners, with its root at 1.
    highest: Vec<f64>,
}

/// One receipt and one band, whose levels are lowered by what the earlier batches bring.
#[derive(Clone, Copy)]
pub(super) struct Receipt {
    pub volume: f64,
    pub hours: f64,
    pub low: f64,
    pub high: f64,
}

/// In hours, off the grid.
pub(super) struct Opening {
    /// The earliest arrival that does not overfill the band, or else overfills it least.
    pub available: f64,
    /// When the stock would fall below the band without the receipt.
    pub needed: Option<f64>,
    /// When the forecast takes the room away again, if the receipt is never needed.
    pub closes: Option<f64>,
    /// What does not fit even then, in m³.
    pub excess: Option<f64>,
}

impl Outlook {
    pub fn new(corners: Vec<Corner>) -> Self {
        let stocks = || corners.iter().map(|&(_, stock)| stock);
        let lowest_so_far = (stocks())
            .scan(f64::INFINITY, |lowest, stock| {
                *lowest = stock.min(*lowest);
                Some(*lowest)
            })
            .collect();
        let leaves = corners.len().next_power_of_two();
        let mut highest = vec![f64::NEG_INFINITY; 2 * leaves];
        highest[leaves..].iter_mut().zip(stocks()).for_each(|(leaf, stock)| *leaf = stock);
        for node in (1..leaves).rev() {
            highest[node] = highest[2 * node].max(highest[2 * node + 1]);
        }
        Self { corners, lowest_so_far, highest }
    }

    pub fn opening(&self, receipt: Receipt) -> Opening {
        let (room, last) = (receipt.high - receipt.volume, self.corners.len() - 1);
        let lowest = self.lowest_so_far[last];
        // The receipt waits out each peak before this corner. Later ones come too late to matter.
        let until = self.first_below(receipt.low.min(room)).unwrap_or_else(|| {
            if self.corners[last].1 <= room + VOLUME_SLACK {
                last
            } else {
                self.lowest_so_far.partition_point(|&stock| stock > lowest + VOLUME_SLACK)
            }
        });
        let excess = Some(self.corners[until].1 - room).filter(|&excess| excess > VOLUME_SLACK);
        let high = receipt.high + excess.unwrap_or(0.0);
        let needed = self.first_below(receipt.low).map(|at| self.reaches(receipt.low, at));
        let closes = self.above(room, until + 1..last + 1, false).filter(|_| needed.is_none());
        Opening {
            available: self.earliest_arrival(Receipt { high, ..receipt }, until),
            needed,
            closes: closes.map(|at| self.reaches(room, at)),
            excess,
        }
    }

    /// There must be room at the corner `until`.
    fn earliest_arrival(&self, receipt: Receipt, until: usize) -> f64 {
        let Receipt { volume, hours, high, .. } = receipt;
        let Some(peak) = self.above(high - volume, 0..until, true) else { return 0.0 };
        let mut arrival = self.reaches(high - volume, peak + 1) - hours;
        // A demand that outruns the pumping makes room late, so the whole transfer is looked at.
        for (seen, at) in (0..=peak).rev().enumerate() {
            let (hour, stock) = self.corners[at];
            if stock > high + VOLUME_SLACK {
                return arrival.max(self.reaches(high, at + 1));
            }
            if hour <= arrival || seen == CORNERS_PER_TRANSFER {
                return arrival.max(hour);
            }
            arrival = arrival.max(hour - hours * (high - stock) / volume);
        }
        arrival.max(0.0)
    }

    /// The hour at which the stock passes `level` on its way to the corner `at`.
    fn reaches(&self, level: f64, at: usize) -> f64 {
        crossing(self.corners[at.saturating_sub(1)], self.corners[at], level)
    }

    fn first_below(&self, level: f64) -> Option<usize> {
        let at = self.lowest_so_far.partition_point(|&stock| stock >= level - VOLUME_SLACK);
        (at < self.corners.len()).then_some(at)
    }

    /// The first, or the `last`, of the corners `among` that is above `level`.
    fn above(&self, level: f64, among: Range<usize>, last: bool) -> Option<usize> {
        let mut spans = vec![(1, 0..self.highest.len() / 2)];
        while let Some((node, span)) = spans.pop() {
            let overlaps = span.start.max(among.start) < span.end.min(among.end);
            if !overlaps || self.highest[node] <= level + VOLUME_SLACK {
                continue;
            }
            if span.len() == 1 {
                return Some(span.start);
            }
            let middle = span.start.midpoint(span.end);
            let (left, right) = ((2 * node, span.start..middle), (2 * node + 1, middle..span.end));
            spans.extend(if last { [left, right] } else { [right, left] });
        }
        None
    }
}
