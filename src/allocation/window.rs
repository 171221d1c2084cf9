//! The stretch of time that is planned at once, and what the tanks do in it by themselves.

use super::network::{Lot, Network};
use crate::ids::Step;
use crate::scenario::Ramp;

/// A longer horizon is planned a window at a time, since a move's price grows with its window.
const LONGEST_HOURS: f64 = 1100.0;
/// What each window then settles, and how much further it looks.
const STRIDE_HOURS: f64 = 600.0;
const OUTLOOK_HOURS: f64 = 200.0;

/// In hours.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Window {
    pub from: f64,
    pub to: f64,
}

impl Window {
    /// From `now` to the horizon, overlapping. There is always one.
    pub fn all(network: &Network) -> Vec<Self> {
        let mut from = network.checked.now_hours();
        let horizon = network.checked.horizon_hours().max(from);
        let mut windows = Vec::new();
        while horizon - from > LONGEST_HOURS {
            windows.push(Self { from, to: from + STRIDE_HOURS + OUTLOOK_HOURS });
            from += STRIDE_HOURS;
        }
        windows.push(Self { from, to: horizon });
        windows
    }

    pub fn hours(self) -> f64 {
        self.to - self.from
    }

    /// The hours that it shares with another stretch of time.
    pub fn overlap(self, from: f64, to: f64) -> f64 {
        (to.min(self.to) - from.max(self.from)).max(0.0)
    }

    /// The first step in it, and the first after it.
    pub fn steps(self, network: &Network) -> (Step, Step) {
        (network.grid.instant(self.from).max(0), network.grid.duration(self.to))
    }
}

/// One tank in one window, with its flows and some lots.
#[derive(Debug, Clone)]
pub(super) struct Outlook {
    /// When the window begins.
    pub stock: f64,
    /// Cut to the window.
    pub ramps: Vec<Ramp>,
}

impl Outlook {
    pub fn all<'l>(
        network: &Network,
        window: Window,
        lots: impl Iterator<Item = &'l Lot>,
    ) -> Vec<Self> {
        let past = Window { from: network.checked.now_hours(), to: window.from };
        let mut outlooks: Vec<_> = network
            .tanks
            .iter()
            .map(|tank| Self { stock: tank.stock, ramps: Vec::new() })
            .collect();
        let flows = network.tanks.iter().enumerate();
        let flows = flows.flat_map(|(at, tank)| tank.flows.iter().map(move |&flow| (at, flow)));
        for (tank, Ramp { from, to, rate }) in
            flows.chain(lots.flat_map(|it| network.transfers(it)))
        {
            outlooks[tank].stock += rate * past.overlap(from, to);
            if window.overlap(from, to) > 0.0 {
                let (from, to) = (from.max(window.from), to.min(window.to));
                outlooks[tank].ramps.push(Ramp { from, to, rate });
            }
        }
        outlooks
    }

    /// What the tank gains within a part of the window.
    pub fn gain(&self, part: Window) -> f64 {
        self.ramps.iter().map(|ramp| ramp.rate * part.overlap(ramp.from, ramp.to)).sum()
    }
}
