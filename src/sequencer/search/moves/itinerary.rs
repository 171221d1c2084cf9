//! Moves units to new times, with those that rules tie to them.

use index_vec::IndexVec;
use rand::RngExt;

use super::Rng;
use super::places::{any_leg, starts_just_past, walk};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{EARLIER, Estimates, LATER, Openings, Schedule, UnitLegId};

/// Past this many, the rest stay where they are and are pushed.
const MOST_UNITS: usize = 9;

/// The units that a move takes, each with the time that it heads for.
pub(crate) struct Itinerary {
    pub stops: Vec<(UnitId, Step)>,
    /// For some stops, a neighbor to go next to, wherever earlier stops have moved it.
    anchors: Vec<Anchor>,
    /// A unit that no move may pick for now.
    pub held: Option<UnitId>,
    /// The places that were priced in looking for a unit's best.
    pub places_judged: u64,
    pub(super) estimates: Estimates,
    pub(super) openings: Openings,
    /// For each unit, about what a step of room for it costs the others.
    pub(super) rates: IndexVec<UnitId, f64>,
}

/// `leg` goes directly past `other` in that direction.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    pub leg: UnitLegId,
    pub other: UnitLegId,
    pub direction: Step,
}

impl Itinerary {
    pub fn new(units: usize) -> Self {
        Self {
            stops: Vec::with_capacity(MOST_UNITS),
            anchors: Vec::with_capacity(MOST_UNITS),
            held: None,
            places_judged: 0,
            estimates: Estimates::new(),
            openings: Openings::default(),
            rates: index_vec::index_vec![0.0; units],
        }
    }

    pub fn clear(&mut self) {
        self.stops.clear();
        self.anchors.clear();
    }

    pub(super) fn anchor(&mut self, anchor: Anchor) {
        self.anchors.push(anchor);
    }

    pub fn is_held(&self, schedule: &Schedule, unit: UnitId) -> bool {
        let bounds = &schedule.layout.units[unit];
        self.held == Some(unit) || bounds.earliest == bounds.latest
    }

    pub fn add(&mut self, unit: UnitId, start: Step) {
        if self.stops.len() < MOST_UNITS && self.stops.iter().all(|&(other, _)| other != unit) {
            self.stops.push((unit, start));
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.stops.len() == MOST_UNITS
    }

    /// Adds, at its own start, a unit one or two places from one that is here already.
    pub(super) fn add_neighbor(&mut self, schedule: &Schedule, rng: &mut Rng) {
        let unit = self.stops[rng.random_range(0..self.stops.len())].0;
        let (leg, places) = (any_leg(schedule.layout, unit, rng), rng.random_range(1..=2));
        let other = match rng.random() {
            true => walk::<LATER>(schedule, leg, places),
            false => walk::<EARLIER>(schedule, leg, places),
        };
        let other = other.map(|other| schedule.layout.legs[other].unit);
        if let Some(other) = other.filter(|&other| !self.is_held(schedule, other)) {
            self.add(other, schedule.start(other));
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
            schedule.avoidable_cost_near(unit, start, schedule.layout.units[unit].pump)
        };
        let mut to_come: f64 = self.stops.iter().map(|stop| foreseen(schedule, stop)).sum();
        let units = || self.stops.iter().map(|&(unit, _)| unit);
        let saved: f64 =
            units().map(|unit| schedule.cost_at_stake(unit) + schedule.joint_prices(unit)).sum();
        if schedule.cost() - saved + to_come > limit
            && !units().any(|unit| schedule.is_in_the_way(unit))
        {
            return false;
        }
        units().for_each(|unit| schedule.lift(unit));
        self.stops[1..].iter().for_each(|&(unit, start)| schedule.head_for(unit, start));
        self.stops.iter().all(|stop| {
            to_come -= foreseen(schedule, stop);
            schedule.place(
                stop.0,
                self.anchored(schedule, stop.0).unwrap_or(stop.1),
                limit - to_come,
            )
        })
    }

    fn anchored(&self, schedule: &Schedule, unit: UnitId) -> Option<Step> {
        let unit_of = |leg: UnitLegId| schedule.layout.legs[leg].unit;
        let Anchor { leg, other, direction } =
            *self.anchors.iter().find(|anchor| unit_of(anchor.leg) == unit)?;
        schedule.is_placed(unit_of(other)).then(|| match direction {
            LATER => starts_just_past::<LATER>(schedule, leg, other).1,
            _ => starts_just_past::<EARLIER>(schedule, leg, other).1,
        })
    }

    /// Adds the units that this one may not overtake on its way, and its partners in `next` rules.
    fn add_tied(&mut self, schedule: &Schedule, unit: UnitId, start: Step) {
        let layout = schedule.layout;
        let (later, unit_of) =
            (start > schedule.start(unit), |leg: UnitLegId| layout.legs[leg].unit);
        for leg in layout.legs_of(unit) {
            let ties = &layout.ties[leg];
            let tied = |other: UnitLegId, partner: Option<UnitLegId>, passed: bool| {
                (passed || partner == Some(other)) && layout.legs[other].entered.is_none()
            };
            for &other in &ties.successors {
                if tied(
                    other,
                    ties.direct_successor,
                    later && start >= schedule.turning_point(leg, other),
                ) {
                    self.add(unit_of(other), start + layout.lag(leg, other));
                }
            }
            for &other in &ties.predecessors {
                if tied(
                    other,
                    ties.direct_predecessor,
                    !later && start < schedule.turning_point(leg, other),
                ) {
                    self.add(unit_of(other), start - layout.lag(other, leg));
                }
            }
        }
    }
}
