//! A list of jobs with what comes of each, which replays only the turns that an edit reaches.

use std::ops::Range;

use super::Track;
use crate::ids::DuctId;
use crate::pumping::flow::{Fault, Flow, Line, Outcome, Pumps, Row, Scratch};
use crate::pumping::job::{FARTHEST_RANK, Job, Rank};
use crate::pumping::network::Network;

/// A turn with more rows counts as the work of several.
const ROWS_OF_A_TURN: usize = 8;

pub(in crate::pumping) struct Turn {
    pub job: Job,
    pub outcome: Outcome,
    /// The ducts and the nodes that it depends on.
    pub ducts: Vec<u32>,
    nodes: Vec<u32>,
}

/// Sums over all turns.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::pumping) struct Tally {
    pub cost: f64,
    pub faults: usize,
    /// The hours by which pins are missed.
    pub off_pins: f64,
}

impl Tally {
    /// Adds an outcome, or with a `sign` of -1 takes it back.
    fn count(&mut self, outcome: &Outcome, sign: isize) {
        self.cost += sign as f64 * outcome.cost;
        for fault in &outcome.faults {
            self.faults = self.faults.wrapping_add_signed(sign);
            if let Fault::Pin(_, hours) = fault {
                self.off_pins += sign as f64 * hours.abs();
            }
        }
    }
}

/// One turn of a trial: its kept version and its new one, by their places in `turns`.
struct Replayed {
    rank: Rank,
    old: Option<usize>,
    new: Option<usize>,
}

pub(in crate::pumping) struct Turns<'n> {
    pub network: &'n Network<'n>,
    pub lines: Track<Line>,
    pub tally: Tally,
    /// How many turns were ever replayed: a measure of work that no clock enters.
    pub work: u64,
    pumps: Track<Pumps>,
    turns: Vec<Turn>,
    spare: Vec<usize>,
    /// The kept turns, by rank.
    order: Vec<(Rank, usize)>,
    /// The ranks that the trial has yet to replay, the first last.
    agenda: Vec<Rank>,
    /// Those of them that the edit names, each with the place of any job that it adds there.
    edited: Vec<(Rank, Option<usize>)>,
    replayed: Vec<Replayed>,
    trial: Tally,
    scratch: Scratch,
}

impl<'n> Turns<'n> {
    /// No jobs yet.
    pub fn new(network: &'n Network<'n>, lines: &[Line]) -> Self {
        let idle = |pumps: Option<usize>| vec![f64::NEG_INFINITY; pumps.unwrap_or(0)];
        Self {
            network,
            lines: Track::new(lines.to_vec()),
            tally: Tally::default(),
            work: 0,
            pumps: Track::new(network.stations.iter().map(|node| idle(node.pumps)).collect()),
            turns: Vec::new(),
            spare: Vec::new(),
            order: Vec::new(),
            agenda: Vec::new(),
            edited: Vec::new(),
            replayed: Vec::new(),
            trial: Tally::default(),
            scratch: Scratch::default(),
        }
    }

    /// Adds a job for good, whatever comes of it. Quick if it ranks last.
    pub fn append(&mut self, job: Job) {
        if self.try_edit(&[], &[job], usize::MAX).is_some() {
            self.keep();
        }
    }

    /// Begins a trial, which [`Self::keep`] or [`Self::undo`] ends. There is none if a rank is
    /// taken twice, or as soon as the turns replayed so far bring the faults above `most_faults`.
    pub fn try_edit(
        &mut self,
        removed: &[Rank],
        added: &[Job],
        most_faults: usize,
    ) -> Option<Tally> {
        self.edited.clear();
        self.edited.extend(removed.iter().map(|&rank| (rank, None)));
        self.edited.extend(added.iter().enumerate().map(|(at, job)| (job.rank, Some(at))));
        self.edited.sort_unstable_by(|a, b| b.cmp(a));
        let is_taken = |same: &[(Rank, Option<usize>)]| match *same {
            [(rank, Some(_))] => self.place_of(rank).is_some(),
            [_, (_, Some(_)), ..] => true,
            _ => false,
        };
        if self.edited.chunk_by(|a, b| a.0 == b.0).any(is_taken) {
            return None;
        }
        self.edited.dedup_by_key(|entry| entry.0);
        self.agenda.clear();
        self.agenda.extend(self.edited.iter().map(|entry| entry.0));
        self.trial = self.tally;
        while let Some(rank) = self.agenda.pop() {
            let old = self.place_of(rank).map(|at| self.order[at].1);
            let job = match self.edited.pop_if(|entry| entry.0 == rank) {
                Some((_, new)) => new.map(|at| added[at]),
                None => old.map(|old| self.turns[old].job),
            };
            self.replay(rank, old, job);
            if self.trial.faults > most_faults {
                self.undo();
                return None;
            }
        }
        Some(self.trial)
    }

    fn replay(&mut self, rank: Rank, old: Option<usize>, job: Option<Job>) {
        self.work += 1;
        self.lines.begin_turn(rank);
        self.pumps.begin_turn(rank);
        let new = job.map(|job| self.play(job));
        let (mut ducts, mut nodes) = (Vec::new(), Vec::new());
        if let Some(new) = new.map(|new| &mut self.turns[new]) {
            (ducts, nodes) = (std::mem::take(&mut new.ducts), std::mem::take(&mut new.nodes));
            self.trial.count(&new.outcome, 1);
        }
        let before = old.map(|old| &self.turns[old]);
        if let Some(before) = before {
            self.trial.count(&before.outcome, -1);
        }
        let mut replay = |rank| put_on(&mut self.agenda, rank);
        self.lines.end_turn(before.map_or(&[], |turn| &turn.ducts), &mut ducts, &mut replay);
        self.pumps.end_turn(before.map_or(&[], |turn| &turn.nodes), &mut nodes, &mut replay);
        if let Some(new) = new {
            (self.turns[new].ducts, self.turns[new].nodes) = (ducts, nodes);
        }
        self.replayed.push(Replayed { rank, old, new });
    }

    fn play(&mut self, job: Job) -> usize {
        let at = self.spare.pop().unwrap_or_else(|| {
            let outcome = Outcome::default();
            self.turns.push(Turn { job, outcome, ducts: Vec::new(), nodes: Vec::new() });
            self.turns.len() - 1
        });
        let Self { network, lines, pumps, scratch, turns, .. } = self;
        let turn = &mut turns[at];
        turn.job = job;
        turn.outcome.clear();
        Flow { network, lines, pumps, scratch, outcome: &mut turn.outcome }.take_turn(&job);
        self.work += (turn.outcome.rows.len() / ROWS_OF_A_TURN) as u64;
        at
    }

    pub fn keep(&mut self) {
        self.lines.keep();
        self.pumps.keep();
        self.tally = self.trial;
        for Replayed { rank, old, new } in self.replayed.drain(..) {
            self.spare.extend(old);
            match (self.order.binary_search_by_key(&rank, |entry| entry.0), new) {
                (Ok(at), Some(new)) => self.order[at].1 = new,
                (Ok(at), None) => _ = self.order.remove(at),
                (Err(at), new) => _ = new.map(|new| self.order.insert(at, (rank, new))),
            }
        }
    }

    pub fn undo(&mut self) {
        self.lines.undo();
        self.pumps.undo();
        self.spare.extend(self.replayed.drain(..).filter_map(|turn| turn.new));
    }

    /// For each turn of the trial, its rows before and after.
    pub fn changed_rows(&self) -> impl Iterator<Item = (&[Row], &[Row])> {
        let rows = |turn: Option<usize>| turn.map_or(&[][..], |at| &self.turns[at].outcome.rows);
        self.replayed.iter().map(move |turn| (rows(turn.old), rows(turn.new)))
    }

    /// The faults in the turns of the trial, each with its turn's job.
    pub fn trial_faults(&self) -> impl Iterator<Item = (&Job, &Fault)> {
        let turns = self.replayed.iter().filter_map(|turn| Some(&self.turns[turn.new?]));
        turns.flat_map(|turn| turn.outcome.faults.iter().map(move |fault| (&turn.job, fault)))
    }

    /// When the last row ends, in the trial if there is one.
    pub fn end(&self) -> f64 {
        let ends = (0..self.network.ducts.len()).map(|duct| self.lines.last(duct).status.free);
        ends.fold(f64::NEG_INFINITY, f64::max)
    }

    pub fn line_before(&self, duct: DuctId, rank: Rank) -> &Line {
        self.lines.before(duct.index(), rank)
    }

    pub fn place_of(&self, rank: Rank) -> Option<usize> {
        self.order.binary_search_by_key(&rank, |entry| entry.0).ok()
    }

    /// The places of the turns whose ranks lie in a range.
    pub fn places(&self, ranks: Range<Rank>) -> Range<usize> {
        let place = |rank| self.order.partition_point(|entry| entry.0 < rank);
        place(ranks.start)..place(ranks.end)
    }

    /// The places of the jobs that a search may change.
    pub fn movable(&self) -> Range<usize> {
        self.places(-FARTHEST_RANK..FARTHEST_RANK)
    }

    pub fn at(&self, place: usize) -> &Turn {
        &self.turns[self.order[place].1]
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Turn> {
        self.order.iter().map(|entry| &self.turns[entry.1])
    }
}

fn put_on(agenda: &mut Vec<Rank>, rank: Rank) {
    let place = agenda.iter().rposition(|&other| other >= rank);
    if place.is_none_or(|at| agenda[at] != rank) {
        agenda.insert(place.map_or(0, |at| at + 1), rank);
    }
}
