//! A programme at a glance.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{ContentKind, FillerNeed, ProgrammeScore, PumpedBatch, Replay, Stand};
use crate::numbers::tidy;
use crate::scenario::Calendar;
use crate::stocks::{TankAlert, TankStock};

/// How many batches a ranking names.
const NAMED: usize = 5;

/// A programme's score, its tanks, its fillers and what stands in the line.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProgrammeSummary {
    /// From the checker.
    #[serde(flatten)]
    pub score: ProgrammeScore,
    /// Each run-out and overflow with what would help, the first to happen first.
    pub alerts: Vec<TankAlert>,
    /// How many rows it has.
    pub rows: usize,
    /// The hour at which the last of them ends.
    pub last_row_ends: Option<f64>,
    /// By node and product.
    pub fillers_needed: Vec<FillerNeed>,
    /// The few batches that cost most.
    pub costliest_batches: Vec<PumpedBatch>,
    /// The few batches that stand longest in a duct.
    pub longest_stands: Vec<Stand>,
    /// The batches that are still in a duct after the last row.
    pub left_in_line: Vec<LeftInLine>,
    /// Every tank, in file order.
    pub tanks: Vec<TankStock>,
}

/// A batch that a programme does not deliver in full.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LeftInLine {
    /// Its id.
    pub batch: String,
    /// What it holds.
    pub product: String,
    /// Its m³ in the line.
    pub volume: f64,
    /// The ducts in which they stand.
    pub ducts: Vec<String>,
}

impl ProgrammeSummary {
    pub(crate) fn new(replay: &Replay, calendar: Calendar) -> Self {
        let mut costly: Vec<_> = replay.batches.iter().filter(|batch| batch.cost > 0.0).collect();
        costly.sort_by(|a, b| b.cost.total_cmp(&a.cost));
        Self {
            score: replay.score.clone(),
            alerts: replay.alerts(calendar),
            rows: replay.rows.len(),
            last_row_ends: replay.rows.iter().map(|row| row.pumping.to).reduce(f64::max),
            fillers_needed: replay.fillers_needed(),
            costliest_batches: costly.into_iter().take(NAMED).cloned().collect(),
            longest_stands: replay.longest_stands().into_iter().take(NAMED).collect(),
            left_in_line: replay.left_in_line(),
            tanks: replay.stocks.clone(),
        }
    }
}

impl Replay {
    /// The batches in a duct after the last row, the largest first.
    pub fn left_in_line(&self) -> Vec<LeftInLine> {
        let mut batches = BTreeMap::new();
        for duct in self.state_at(self.ends).ducts {
            for slug in
                duct.slugs.into_iter().filter(|slug| slug.content.kind == ContentKind::Batch)
            {
                let batch = slug.content.id.unwrap_or_default();
                let left = batches.entry(batch.clone()).or_insert_with(|| LeftInLine {
                    batch,
                    product: slug.content.product.unwrap_or_default(),
                    volume: 0.0,
                    ducts: Vec::new(),
                });
                left.volume = tidy(left.volume + slug.volume);
                left.ducts.push(duct.duct.clone());
            }
        }
        let mut batches: Vec<_> = batches.into_values().collect();
        batches.sort_by(|a, b| b.volume.total_cmp(&a.volume));
        batches
    }
}
