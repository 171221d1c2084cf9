//! The numbers that are kept of each run.

use crate::check::{Hours, Score};
use crate::programme::ProgrammeScore;
use crate::scenario::Band;
use crate::stocks::TankStock;

/// The columns of results.csv. New ones go at the end, so that older folders hold the first few.
pub(super) const MEASURES: [&str; 25] = [
    "objective",
    "origin",
    "destination",
    "dynamic",
    "reversal",
    "seal",
    "moves",
    "reversals",
    "seals",
    "window_cost",
    "origin_capacity_hours",
    "origin_minmax_hours",
    "origin_target_hours",
    "destination_capacity_hours",
    "destination_minmax_hours",
    "destination_target_hours",
    "outside",
    "outside_minmax",
    "outside_target",
    "stock",
    "stock_cost",
    "stop",
    "stops",
    "filler",
    "filler_volume",
];

/// How many of them every release has written.
pub(super) const ALWAYS_MEASURED: usize = 16;

/// A number for each of [`MEASURES`], unless the run has none or an older version made it.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Measures(pub [Option<f64>; MEASURES.len()]);

impl Measures {
    /// `own` scores the same plan under the scenario's own weights.
    pub fn of_plan(score: &Score, own: &Score, tanks: &[TankStock], moves: u64) -> Self {
        let mut measures = Self::default();
        measures.set_all(score.groups.named());
        measures.set_all([
            ("objective", score.objective),
            ("outside", score.outside),
            ("reversals", score.reversals as f64),
            ("seals", score.seals as f64),
            ("moves", moves as f64),
        ]);
        measures.set_misses(own.groups.named(), &score.hours, tanks);
        measures
    }

    /// `own` scores the same programme under the scenario's own weights.
    pub fn of_programme(
        score: &ProgrammeScore,
        own: &ProgrammeScore,
        tanks: &[TankStock],
        moves: u64,
    ) -> Self {
        let mut measures = Self::default();
        measures.set_all(score.groups.named());
        measures.set_all([
            ("objective", score.objective),
            ("outside", score.outside),
            ("reversals", score.reversals as f64),
            ("seals", score.seals as f64),
            ("stops", score.stops as f64),
            ("filler_volume", score.filler),
            ("moves", moves as f64),
        ]);
        measures.set_misses(own.groups.named(), &score.hours, tanks);
        measures
    }

    /// How far windows and bands are missed, in terms that the swept weights do not change.
    fn set_misses(
        &mut self,
        own_costs: impl Iterator<Item = (&'static str, f64)>,
        hours: &Hours,
        tanks: &[TankStock],
    ) {
        let mut window_cost = 0.0;
        for (group, cost) in own_costs {
            match group {
                "origin" | "destination" | "dynamic" => window_cost += cost,
                "stock" => self.set("stock_cost", cost),
                _ => {}
            }
        }
        self.set("window_cost", window_cost);
        let hours = hours.named().map(|(_, bands)| bands);
        for (end, early_and_late) in ["origin", "destination"].into_iter().zip(hours.chunks(2)) {
            for band in Band::ALL {
                let missed = early_and_late.iter().map(|bands| bands[band as usize]).sum();
                self.set(&format!("{end}_{}_hours", band.name()), missed);
            }
        }
        for band in [Band::Minmax, Band::Target] {
            let worst = tanks.iter().filter_map(|tank| {
                let levels = tank.bands.band(band)?;
                Some((levels.low - tank.lowest).max(0.0) + (tank.highest - levels.high).max(0.0))
            });
            self.set(&format!("outside_{}", band.name()), worst.sum());
        }
    }

    fn set_all(&mut self, named: impl IntoIterator<Item = (&'static str, f64)>) {
        named.into_iter().for_each(|(name, number)| self.set(name, number));
    }

    pub fn set(&mut self, name: &str, number: f64) {
        // Twelve digits drop the noise of sums, which would tell equal plans apart.
        let number = format!("{number:.11e}").parse().unwrap_or(number) + 0.0;
        self.0[place_of(name).expect("each measure has a column")] = Some(number);
    }

    pub fn get(&self, name: &str) -> Option<f64> {
        self.0[place_of(name)?]
    }

    pub fn objective(&self) -> f64 {
        self.get("objective").unwrap_or_default()
    }

    /// Whether a tank is known to run dry or to overflow.
    pub fn is_outside(&self) -> bool {
        self.get("outside").is_some_and(|volume| volume > 0.0)
    }

    /// What missed windows and bands cost at the scenario's own weights.
    pub fn service_cost(&self) -> f64 {
        ["window_cost", "stock_cost"].into_iter().filter_map(|name| self.get(name)).sum()
    }
}

fn place_of(name: &str) -> Option<usize> {
    MEASURES.iter().position(|known| *known == name)
}
