//! Moves units to new times, with those that rules tie to them.

use crate::ids::{Step, UnitId};
use crate::timing::{PassId, Schedule};

/// Past this many, the rest stay where they are and are pushed.
const MOST_UNITS: usize = 24;

/// The units that a move takes, each with the time that it heads for.
pub(crate) struct Itinerary {
    pub stops: Vec<(UnitId, Step)>,
    /// A unit that no move may pick for now.
    pub held: Option<UnitId>,
    /// The places that were timed and costed in looking for a unit's best.
    pub places_judged: u64,
    pub size: usize,
    pub stay: usize,
}

impl Itinerary {
    pub fn new() -> Self {
        Self {
            stops: Vec::with_capacity(MOST_UNITS),
            held: None,
            places_judged: 0,
            size: 5,
            stay: 24,
        }
    }

    pub fn clear(&mut self) {
        self.stops.clear();
    }

    pub fn is_held(&self, schedule: &Schedule, unit: UnitId) -> bool {
        let bounds = &schedule.network.units[unit];
        self.held == Some(unit) || bounds.earliest == bounds.latest
    }

    pub fn add(&mut self, unit: UnitId, start: Step) {
        if self.stops.len() < self.stay && self.stops.iter().all(|&(other, _)| other != unit) {
            self.stops.push((unit, start));
        }
    }

    /// False if the plan cannot be timed, or costs more than `limit`. The caller must then undo.
    pub fn travel(&mut self, schedule: &mut Schedule, limit: f64) -> bool {
        let mut at = 0;
        while let Some(&(unit, start)) = self.stops.get(at) {
            self.add_tied(schedule, unit, start);
            at += 1;
        }
        if self.stops.iter().any(|&(unit, _)| self.held == Some(unit)) {
            return false;
        }
        // A unit ends up near the time that it heads for, so part of its cost is known already.
        let foreseen = |schedule: &Schedule, &(unit, start): &(UnitId, Step)| {
            schedule.avoidable_cost_near(unit, start, schedule.network.units[unit].pump)
        };
        let mut to_come: f64 = self.stops.iter().map(|stop| foreseen(schedule, stop)).sum();
        let units = || self.stops.iter().map(|&(unit, _)| unit);
        let saved: f64 =
            units().map(|unit| schedule.avoidable_cost(unit) + schedule.joint_prices(unit)).sum();
        if schedule.cost() - saved + to_come > limit
            && !units().any(|unit| schedule.is_in_the_way(unit))
        {
            return false;
        }
        units().for_each(|unit| schedule.lift(unit));
        self.stops.iter().all(|stop| {
            to_come -= foreseen(schedule, stop);
            schedule.place(stop.0, stop.1, limit - to_come)
        })
    }

    /// Adds the units that this one may not pass on its way, and its partners in `next` rules.
    fn add_tied(&mut self, schedule: &Schedule, unit: UnitId, start: Step) {
        let network = schedule.network;
        let (later, unit_of) =
            (start > schedule.start(unit), |pass: PassId| network.passes[pass].unit);
        for pass in network.passes_of(unit) {
            let ties = &network.ties[pass];
            let tied = |other: PassId, bond: Option<PassId>, passed: bool| {
                (passed || bond == Some(other)) && network.passes[other].entered.is_none()
            };
            for &other in &ties.before {
                if tied(other, ties.leads, later && start >= schedule.turning_point(pass, other)) {
                    self.add(unit_of(other), start + network.lag(pass, other));
                }
            }
            for &other in &ties.after {
                if tied(other, ties.follows, !later && start < schedule.turning_point(pass, other))
                {
                    self.add(unit_of(other), start - network.lag(other, pass));
                }
            }
        }
    }
}
