//! The choices of order (7 to 9, 15, 16), and which legs can be neighbors (20, 21).

use index_vec::IndexVec;
use rustc_hash::FxHashSet;

use super::Neighborhood;
use crate::ids::{BatchId, DuctId, LegId, Starts, Step};
use crate::scenario::RuleKind;
use crate::sequencer::model::{Model, Rule};

/// One choice of which of two batches goes first. It stands for all the ducts in which they
/// cannot pass each other, which makes the model both smaller and tighter than a choice for each.
#[derive(Debug, Clone, Copy)]
pub(in crate::export) struct Conflict {
    /// The one that goes first in the plan.
    pub first: BatchId,
    pub second: BatchId,
    /// One of its ducts, to name it by.
    pub duct: DuctId,
    /// The least start of `second` less that of `first`, in the plan's order.
    pub lag: Step,
    /// The least start of `first` less that of `second`, in the other order.
    pub swapped_lag: Step,
    /// The other order is ruled out.
    pub fixed: bool,
}

/// One duct's legs. A position is a place in the plan's order.
pub(in crate::export) struct Line {
    pub legs: Vec<LegId>,
    pub rules: Vec<Rule>,
    /// The conflict of positions `i < j`, at `[j][i]`.
    conflicts: Vec<Vec<u32>>,
}

pub(in crate::export) struct Orders {
    pub conflicts: Vec<Conflict>,
    pub lines: IndexVec<DuctId, Line>,
}

impl Orders {
    pub fn new(model: &Model, starts: &Starts, free: &Neighborhood) -> Self {
        let mut lines: IndexVec<DuctId, _> =
            model.ducts.iter().map(|duct| Line::new(model, starts, &duct.legs)).collect();
        for &rule in &model.rules {
            lines[model.legs[rule.first].duct].rules.push(rule);
        }
        let mut pairs = Vec::new();
        for (duct, line) in lines.iter_enumerated() {
            let ordering = line.rules.iter().filter(|rule| rule.kind != RuleKind::NotNext);
            let ruled: FxHashSet<_> = ordering.map(|rule| (rule.first, rule.second)).collect();
            for (j, &b) in line.legs.iter().enumerate() {
                for (i, &a) in line.legs[..j].iter().enumerate() {
                    let (x, y) = (&model.legs[a], &model.legs[b]);
                    let fixed = x.depth.is_some()
                        || model.batches[x.batch].unit == model.batches[y.batch].unit
                        || ruled.contains(&(a, b))
                        || !free.frees(starts, x, y);
                    let (first, second, lag) = (x.batch, y.batch, model.lag(a, b));
                    let swapped_lag = if fixed { Step::MAX } else { model.lag(b, a) };
                    pairs.push((Conflict { first, second, duct, lag, swapped_lag, fixed }, i, j));
                }
            }
        }
        // Each pair forbids the differences of start between `-swapped_lag` and `lag`. Where two
        // such intervals overlap, no difference lies between them, so they are one choice.
        pairs.sort_by_key(|(pair, ..)| (pair.first, pair.second, -pair.swapped_lag));
        let mut conflicts: Vec<Conflict> = Vec::new();
        for (pair, i, j) in pairs {
            match conflicts.last_mut() {
                Some(last)
                    if (last.first, last.second) == (pair.first, pair.second)
                        && -pair.swapped_lag < last.lag =>
                {
                    last.lag = last.lag.max(pair.lag);
                }
                _ => conflicts.push(pair),
            }
            lines[pair.duct].conflicts[j][i] = conflicts.len() as u32 - 1;
        }
        Self { conflicts, lines }
    }

    /// The pairs of positions that can be neighbors. `None` is the duct's beginning or end.
    pub fn neighbors(&self, line: &Line) -> Vec<(Option<usize>, Option<usize>)> {
        let size = line.legs.len();
        let surely = |i, j| i < j && self.conflicts[line.conflict(i, j)].fixed;
        let ruled = |kind| {
            let rules = line.rules.iter().filter(move |rule| rule.kind == kind);
            rules.map(|rule| (rule.first, rule.second))
        };
        let never: FxHashSet<_> = ruled(RuleKind::NotNext).collect();
        let (leaders, followers): (FxHashSet<_>, FxHashSet<_>) = ruled(RuleKind::Next).unzip();
        let leads = |i: usize| leaders.contains(&line.legs[i]);
        let follows = |j: usize| followers.contains(&line.legs[j]);
        let mut pairs = Vec::new();
        for i in 0..size {
            if !follows(i) && !(0..i).any(|earlier| surely(earlier, i)) {
                pairs.push((None, Some(i)));
            }
            let later: Vec<_> = (i..size).filter(|&j| surely(i, j)).collect();
            if !leads(i) && later.is_empty() {
                pairs.push((Some(i), None));
            }
            let possible = |&j: &usize| {
                // The plan is valid, so it has each `next` pair side by side.
                if leads(i) || follows(j) {
                    return j == i + 1;
                }
                j != i
                    && !surely(j, i)
                    && !never.contains(&(line.legs[i], line.legs[j]))
                    && !later.iter().take_while(|&&k| k < j).any(|&k| surely(k, j))
            };
            pairs.extend((0..size).filter(possible).map(|j| (Some(i), Some(j))));
        }
        pairs
    }
}

impl Line {
    fn new(model: &Model, starts: &Starts, legs: &[LegId]) -> Self {
        let depth = |leg: LegId| model.legs[leg].depth.unwrap_or(0.0);
        let enters = |leg: LegId| starts[model.legs[leg].batch] + model.legs[leg].offset;
        let mut legs = legs.to_vec();
        legs.sort_by(|&a, &b| depth(b).total_cmp(&depth(a)).then(enters(a).cmp(&enters(b))));
        let conflicts = (0..legs.len()).map(|j| vec![0; j]).collect();
        Self { legs, rules: Vec::new(), conflicts }
    }

    /// The index of the conflict that orders two different positions.
    pub fn conflict(&self, i: usize, j: usize) -> usize {
        self.conflicts[i.max(j)][i.min(j)] as usize
    }
}
