//! The linear program: how much of each product takes which route, in each period of a window.

mod cut;
mod flows;
mod linear;
mod mps;
mod stocks;

use std::time::Duration;

use serde::Serialize;

use super::network::{Lot, Network, WayId};
use super::window::{Outlook, Window};
use crate::ids::DuctId;
use crate::run::Cancel;
use linear::{Linear, Solved};

const PERIODS: usize = 4;
/// A large network gets fewer periods, until it has no more rows or flows than this.
const MOST_ROWS: usize = 1200;
const MOST_FLOWS: usize = 8000;

/// The linear program with which an allocation began. Of a long horizon, the first window's.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LinearProgram {
    /// Its optimum. It has prices of its own, and is no bound on a plan's objective.
    pub objective: f64,
    /// How many constraints it has.
    pub rows: usize,
    /// How many variables it has.
    pub columns: usize,
}

/// What a column or a row stands for, in some period.
#[derive(Debug, Clone, Copy)]
enum Meaning {
    /// The m³ sent on a way.
    Flow(WayId),
    /// A tank's m³ in the n-th stretch above its cheapest stock, or below it, as the period ends.
    Above(usize, usize),
    Below(usize, usize),
    /// A duct's hours beyond those that are easy to fill.
    Crowded(DuctId),
    Balance(usize),
    Hours(DuctId),
}

pub(super) struct Program {
    window: Window,
    periods: usize,
    tanks: usize,
    linear: Linear<(Meaning, usize)>,
}

impl Program {
    /// `lots` are there already.
    pub fn new(network: &Network, window: Window, lots: &[Lot]) -> Self {
        let outlooks = Outlook::all(network, window, lots.iter());
        let ways = flows::ways_worth_a_column(network, window, &outlooks);
        let (tanks, ducts) = (network.tanks.len(), network.ducts.len());
        let periods = PERIODS.min(MOST_ROWS / (tanks + ducts)).min(MOST_FLOWS / ways.len().max(1));
        let linear = Linear { columns: Vec::new(), rows: Vec::new() };
        let mut program = Self { window, periods: periods.max(1), tanks, linear };
        program.add_stocks(network, &outlooks);
        program.add_ducts(network, lots);
        ways.into_iter().for_each(|way| program.add_flows(network, way));
        program
    }

    pub fn solve(&self, time: Option<Duration>, cancel: &Cancel) -> Option<Solved> {
        self.linear.solve(time, cancel)
    }

    pub fn describe(&self, objective: f64) -> LinearProgram {
        let Linear { rows, columns } = &self.linear;
        LinearProgram { objective, rows: rows.len(), columns: columns.len() }
    }

    fn period(&self, period: usize) -> Window {
        let edge = |at: usize| self.window.from + self.period_hours() * at as f64;
        Window { from: edge(period), to: edge(period + 1) }
    }

    fn period_hours(&self) -> f64 {
        self.window.hours() / self.periods as f64
    }

    fn balance_row(&self, tank: usize, period: usize) -> usize {
        tank * self.periods + period
    }

    fn hours_row(&self, duct: DuctId, period: usize) -> usize {
        (self.tanks + duct.index()) * self.periods + period
    }
}
