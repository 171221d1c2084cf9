//! Plug flow: carries out one job's turn, push by push.
//!
//! Volumes come first: the order of the jobs alone decides what stands where. Each push then takes
//! the earliest time that its line-up allows. A job that is blocked waits in its duct's backlog,
//! and goes on in the turn of the job that frees its way.

mod fillers;
mod line;
mod line_up;
mod outcome;
mod push;
mod timing;

use super::draft::Track;
use super::job::{Job, Task};
use super::network::Network;
use crate::ids::{BatchId, DuctId, LegId, ProductId};
pub(super) use line::{Line, Slug};
use line_up::{Obstacle, Stage};
pub(super) use outcome::{Fault, Outcome, Passage, Row};

/// When each pump of a node is free, in order.
pub(super) type Pumps = Vec<f64>;

/// With more jobs waiting in a duct, the first of them insists.
const LONGEST_BACKLOG: usize = 3;
/// In one turn. Only pauses that repeat absurdly often come near it.
const MOST_PUSHES: usize = 100_000;

pub(super) struct Flow<'f> {
    pub network: &'f Network<'f>,
    pub lines: &'f mut Track<Line>,
    pub pumps: &'f mut Track<Pumps>,
    pub scratch: &'f mut Scratch,
    pub outcome: &'f mut Outcome,
}

/// Buffers that outlive a turn only to spare their allocation.
#[derive(Default)]
pub(super) struct Scratch {
    line_up: Vec<Stage>,
    /// The ducts whose backlog may be able to go on.
    ready: Vec<DuctId>,
    /// Each of these is needed for the one before it.
    needs: Vec<Need>,
}

/// A push that is called for.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Need {
    /// Of the first job in this duct's backlog.
    Job(DuctId),
    /// Of a filler behind the batches in a duct, if possible one that this product may touch.
    Pusher(DuctId, Option<ProductId>),
    /// Of a filler that lets this product into a duct, in this direction.
    Seal(DuctId, bool, ProductId),
}

/// Why a job made no push.
enum Halt {
    /// Until a batch is wholly in this duct, or else until its surge is supplied.
    Waits(Option<DuctId>),
    Fails(Fault),
}

impl Flow<'_> {
    pub fn take_turn(&mut self, job: &Job) {
        let longest = match job.task {
            Task::Drain => return self.drain(),
            Task::Close => 0,
            _ => {
                self.line(job.duct).backlog.push(*job);
                self.wake(job.duct);
                if job.insists { 0 } else { LONGEST_BACKLOG }
            }
        };
        while self.line(job.duct).backlog.len() > longest {
            self.insist(job.duct);
        }
        self.serve_those_ready();
    }

    #[inline]
    fn line(&mut self, duct: DuctId) -> &mut Line {
        self.lines.open(duct.index())
    }

    fn wake(&mut self, duct: DuctId) {
        if !self.scratch.ready.contains(&duct) {
            self.scratch.ready.push(duct);
        }
    }

    /// One push at a time, so that a job that was woken gets in before a later one.
    fn serve_those_ready(&mut self) {
        loop {
            let lines = &mut *self.lines;
            self.scratch.ready.retain(|duct| !lines.open(duct.index()).backlog.is_empty());
            let ready = self.scratch.ready.iter().copied();
            let Some(duct) = ready.min_by_key(|duct| lines.open(duct.index()).backlog[0].rank)
            else {
                return;
            };
            match self.advance(duct, false, true) {
                Ok(()) => {}
                Err(Halt::Fails(fault)) => self.give_up(duct, fault),
                Err(Halt::Waits(on)) => {
                    self.scratch.ready.retain(|&other| other != duct);
                    if let Some(waiting) = on.map(|on| &mut self.line(on).waiting)
                        && let Err(at) = waiting.binary_search(&duct)
                    {
                        waiting.insert(at, duct);
                    }
                }
            }
        }
    }

    /// A rule that cannot be kept is broken: that is one fault, where a dropped job brings many.
    fn insist(&mut self, duct: DuctId) {
        let pushed = self.advance(duct, true, true).or_else(|_| self.advance(duct, true, false));
        if let Err(Halt::Fails(fault)) = pushed {
            self.give_up(duct, fault);
        }
    }

    fn give_up(&mut self, duct: DuctId, fault: Fault) {
        self.line(duct).backlog.remove(0);
        self.outcome.faults.push(fault);
    }

    /// Makes one push for a duct's first job, or else for something that is in its way.
    fn advance(&mut self, duct: DuctId, insists: bool, keeps_rules: bool) -> Result<(), Halt> {
        if self.outcome.rows.len() > MOST_PUSHES {
            return Err(Halt::Fails(Fault::NoTime(duct, self.line(duct).backlog[0].forward)));
        }
        let (mut need, mut job) = (Need::Job(duct), self.line(duct).backlog[0]);
        self.scratch.needs.clear();
        loop {
            self.scratch.needs.push(need);
            let Err(obstacle) = self.attempt(need, &job, keeps_rules) else { return Ok(()) };
            need = match obstacle {
                _ if job.is_past => Err(Fault::Past(duct, job.release)),
                Obstacle::Fault(fault) => Err(fault),
                Obstacle::Against(duct, product) => Ok(Need::Pusher(duct, product)),
                Obstacle::Seal(duct, forward, product) => Ok(Need::Seal(duct, forward, product)),
                Obstacle::Cut(duct) | Obstacle::Rule(duct, ..) if !insists => {
                    return Err(Halt::Waits(Some(duct)));
                }
                Obstacle::Supply(..) if !insists => return Err(Halt::Waits(None)),
                Obstacle::Cut(duct) => self.drive(duct),
                Obstacle::Rule(_, rule, leg) => {
                    let fetched = leg.and_then(|leg| self.fetch(self.network.legs[leg].batch, leg));
                    fetched.unwrap_or(Err(Fault::Rule(rule)))
                }
                Obstacle::Supply(first, second) => self
                    .fetch(first, self.network.batches[first].legs.end)
                    .unwrap_or(Err(Fault::Surge(second))),
            }
            .map_err(Halt::Fails)?;
            if let Some(since) = self.scratch.needs.iter().position(|&earlier| earlier == need) {
                return Err(Halt::Fails(self.deadlock(since)));
            }
            if let Need::Job(duct) = need {
                job = self.line(duct).backlog[0];
            }
        }
    }

    /// What moves the batches in a duct on: the rest of the last one, a waiting job, or a filler.
    fn drive(&mut self, mut duct: DuctId) -> Result<Need, Fault> {
        let legs = &self.network.legs;
        loop {
            let line = self.lines.open(duct.index());
            let (status, next) = (line.status, line.backlog.first());
            match status.last.filter(|_| status.open) {
                Some(leg) if !legs[leg].is_first => duct = legs[leg - 1].duct,
                Some(leg) if next.and_then(Job::batch) == Some(legs[leg].batch) => {
                    return Ok(Need::Job(duct));
                }
                Some(leg) => return Err(Fault::Cut(leg)),
                None => {
                    let helps = next.is_some_and(|job| job.forward == status.forward)
                        && !self.scratch.needs.contains(&Need::Job(duct));
                    return Ok(if helps { Need::Job(duct) } else { Need::Pusher(duct, None) });
                }
            }
        }
    }

    /// What brings a batch nearer to this leg of its route. Nothing does before its job's turn.
    fn fetch(&mut self, batch: BatchId, goal: LegId) -> Option<Result<Need, Fault>> {
        let network = self.network;
        for leg in network.legs_of(batch).rev().filter(|&leg| leg < goal) {
            let line = self.line(network.legs[leg].duct);
            if line.is_taking(leg) || line.slugs.iter().any(|slug| slug.leg == Some(leg)) {
                return Some(self.drive(network.legs[leg].duct));
            }
        }
        let origin = network.first_leg(batch).duct;
        let is_waiting = self.line(origin).backlog.iter().any(|job| job.batch() == Some(batch));
        is_waiting.then_some(Ok(Need::Job(origin)))
    }

    fn deadlock(&mut self, since: usize) -> Fault {
        let ducts = self.scratch.needs[since..].iter().map(|need| match *need {
            Need::Job(duct) | Need::Pusher(duct, _) | Need::Seal(duct, ..) => duct,
        });
        let foremost = ducts.filter_map(|duct| self.lines.open(duct.index()).foremost_batch());
        Fault::Deadlock(foremost.collect())
    }

    /// Leaves a fault for each duct that has a filler and yet cannot be emptied.
    fn drain(&mut self) {
        let network = self.network;
        let mut stuck = Vec::new();
        let mut has_moved = true;
        while std::mem::take(&mut has_moved) {
            for duct in network.ducts.indices() {
                if self.line(duct).foremost_batch().is_some()
                    && !network.fillers(duct).is_empty()
                    && !stuck.contains(&duct)
                {
                    self.take_turn(&Job::clearing(duct, network.not_before));
                    stuck.extend(self.line(duct).foremost_batch().map(|_| duct));
                    has_moved = true;
                }
            }
        }
    }
}
