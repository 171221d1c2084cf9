//! A part of the list for one thread to work on: the jobs of some ducts, in some span of ranks.

use std::ops::Range;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::pumping::draft::Draft;
use crate::pumping::job::{FARTHEST_RANK, Rank};
use crate::run::Rng;

/// A region reaches about this many of each duct's jobs, to either side of its center.
const REACH: usize = 8;
/// Smaller parts would mostly get in each other's way.
const SMALLEST_PART: usize = 40;
/// Draws for each place in the span, after which the region is taken to be empty.
const DRAWS_PER_PLACE: usize = 4;

#[derive(Clone)]
pub(super) struct Region {
    /// For each duct, whether it belongs. If this is empty, all do.
    ducts: Vec<bool>,
    ranks: Range<Rank>,
}

impl Region {
    pub fn all() -> Self {
        Self { ducts: Vec::new(), ranks: -FARTHEST_RANK..FARTHEST_RANK }
    }

    /// About `size` jobs around one that is drawn by its blame, and that blame.
    pub fn at_a_cost(draft: &Draft, blames: &[f64], size: usize, rng: &mut Rng) -> (Self, f64) {
        let movable = draft.turns.movable();
        if movable.is_empty() {
            return (Self::all(), 0.0);
        }
        let mut left = blames.iter().sum::<f64>() * rng.random::<f64>();
        let drawn = blames.iter().position(|blame| (left -= blame, left < 0.0).1);
        let at = drawn.unwrap_or_else(|| rng.random_range(0..blames.len()));
        let (center, ducts) = (movable.start + at, draft.setting.network.ducts.len());
        let reach = (REACH * ducts).max(size / 2);
        let places =
            center.saturating_sub(reach).max(movable.start)..movable.end.min(center + reach);
        let turn = draft.turns.at(center);
        let seeds = turn.outcome.rows.iter().map(|row| row.duct).chain([turn.job.duct]);
        let mut web = Web::new(draft, places.clone(), rng);
        let ducts = web.grow(seeds.map(|duct| duct.index()), size, rng);
        (Self { ducts, ranks: ranks_of(draft, places) }, blames[at])
    }

    /// At most this many regions that hold each job once, and touch each other little.
    pub fn parts(draft: &Draft, most: usize, rng: &mut Rng) -> Vec<Self> {
        let (places, ducts) = (draft.turns.movable(), draft.setting.network.ducts.len());
        let count = most.min(places.len() / SMALLEST_PART);
        if count <= 1 {
            return vec![Self::all()];
        }
        let size = places.len() / count;
        if size > REACH * ducts {
            let shift = rng.random_range(0..size / 2);
            let cut = |part: usize| match part {
                0 => places.start,
                _ if part == count => places.end,
                _ => places.start + part * size + shift - size / 4,
            };
            let part = |at| Self { ranks: ranks_of(draft, cut(at)..cut(at + 1)), ..Self::all() };
            return (0..count).map(part).collect();
        }
        let mut web = Web::new(draft, places, rng);
        let sizes = (1..=count).map(|part| if part == count { usize::MAX } else { size });
        let parts = sizes.map(|size| Self { ducts: web.grow([], size, rng), ..Self::all() });
        parts.filter(|part| part.ducts.contains(&true)).collect()
    }

    /// The places of its jobs, at random.
    pub fn draws(&self, draft: &Draft, rng: &mut Rng) -> impl Iterator<Item = usize> {
        let places = draft.turns.places(self.ranks.clone());
        let duct = |place| draft.turns.at(place).job.duct.index();
        (0..DRAWS_PER_PLACE * places.len())
            .map(move |_| rng.random_range(places.clone()))
            .filter(move |&place| self.ducts.is_empty() || self.ducts[duct(place)])
    }
}

/// What each movable job has to do with the cost: that of its turn, its windows and its tanks.
pub(super) fn blames(draft: &Draft) -> Vec<f64> {
    let mut users = vec![0.0; draft.setting.network.checked.scenario.tanks.len()];
    let places = draft.turns.movable();
    places.clone().flat_map(|place| draft.tanks_of(place)).for_each(|tank| users[tank] += 1.0);
    let blame = |place| {
        let turn = draft.turns.at(place);
        let tanks = draft.tanks_of(place).map(|tank| draft.tank_cost(tank) / users[tank]);
        let windows = turn.job.batch().map_or(0.0, |batch| draft.windows.share_of(batch));
        turn.outcome.cost + tanks.sum::<f64>() + windows
    };
    places.map(blame).collect()
}

fn ranks_of(draft: &Draft, places: Range<usize>) -> Range<Rank> {
    let movable = draft.turns.movable();
    let rank = |place| draft.turns.at(place).job.rank;
    let start = if places.start == movable.start { -FARTHEST_RANK } else { rank(places.start) };
    start..if places.end == movable.end { FARTHEST_RANK } else { rank(places.end) }
}

/// How the ducts depend on each other in a span of the list.
struct Web {
    /// For each duct, another one for each time that a turn touches both.
    links: Vec<Vec<usize>>,
    jobs: Vec<usize>,
    is_taken: Vec<bool>,
    /// Where to go on when the links lead nowhere new.
    shuffled: Vec<usize>,
}

impl Web {
    fn new(draft: &Draft, places: Range<usize>, rng: &mut Rng) -> Self {
        let ducts = draft.setting.network.ducts.len();
        let (mut links, mut jobs) = (vec![Vec::new(); ducts], vec![0; ducts]);
        for turn in places.map(|place| draft.turns.at(place)) {
            let own = turn.job.duct.index();
            jobs[own] += 1;
            for other in turn.ducts.iter().map(|&duct| duct as usize).filter(|&duct| duct != own) {
                links[own].push(other);
                links[other].push(own);
            }
        }
        let mut shuffled = Vec::from_iter(0..ducts);
        shuffled.shuffle(rng);
        Self { links, jobs, is_taken: vec![false; ducts], shuffled }
    }

    /// Takes the seeds, and ducts linked to them until they have `size` jobs.
    fn grow(
        &mut self,
        seeds: impl IntoIterator<Item = usize>,
        size: usize,
        rng: &mut Rng,
    ) -> Vec<bool> {
        let (mut seeds, mut inside) = (seeds.into_iter(), vec![false; self.jobs.len()]);
        let (mut border, mut jobs) = (Vec::new(), 0);
        loop {
            border.retain(|&duct: &usize| !self.is_taken[duct]);
            let linked = || border.choose(rng).copied().or_else(|| self.shuffled.pop());
            let Some(duct) = seeds.next().or_else(|| (jobs < size).then(linked)?) else {
                return inside;
            };
            if !std::mem::replace(&mut self.is_taken[duct], true) {
                inside[duct] = true;
                jobs += self.jobs[duct];
                border.extend(&self.links[duct]);
            }
        }
    }
}
