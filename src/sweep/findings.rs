//! What a folder's rows say, as values, words and tables.

use super::folder::SweepFolder;
use super::ranking::{self, RankedSetting, Verdict};
use super::statistics::Estimate;
use super::table::SweepTable;
use super::trade_off::{self, WeightChoice};
use crate::error::Diagnostic;
use crate::numbers::{count, figure, volume};

const RANKING_KEY: &str = "\
    Percent of each scenario's best objective, with 95% intervals; lower is better.\n\
    Differences are paired by scenario and seed.";
const WEIGHTS_KEY: &str = "\
    Objectives under different weights cannot be ranked. These are the best results under each,\n\
    with their missed windows and bands priced at the scenario's own weights.";

/// The title and the measure of each column that the table of weights may have.
const WEIGHTS_COLUMNS: [(&str, &str); 7] = [
    (">outside m³", "outside"),
    (">reversals", "reversals"),
    (">seals", "seals"),
    (">stops", "stops"),
    (">filler m³", "filler_volume"),
    (">window cost", "window_cost"),
    (">stock cost", "stock_cost"),
];

/// What the runs of a sweep say about its settings.
#[derive(Debug)]
#[non_exhaustive]
pub struct SweepFindings<'a> {
    pub(super) folder: &'a SweepFolder,
    /// The ways of searching, the best first. Empty if no two were compared.
    pub ranking: Vec<RankedSetting>,
    /// By scenario, then in the order of the settings. Empty unless weights are swept.
    pub choices: Vec<WeightChoice>,
}

impl SweepFolder {
    /// What the runs that have ended say.
    pub fn findings(&self) -> SweepFindings<'_> {
        let ranking = ranking::rank(&self.manifest, &self.rows);
        SweepFindings {
            folder: self,
            ranking,
            choices: trade_off::choices(&self.manifest, &self.rows),
        }
    }

    /// A warning if any run leaves a tank dry or overflowing.
    pub fn tank_alert(&self) -> Option<Diagnostic> {
        let outside = self.rows.iter().filter_map(|(&number, row)| {
            let measures = row.outcome.as_ref().ok().filter(|measures| measures.is_outside())?;
            Some((self.scenario_of(number), measures.get("outside")?))
        });
        let (scenario, worst) = outside.clone().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let (runs, all) = (outside.count(), count(self.ended(), "run", "runs"));
        let message = format!("a tank runs dry or overflows in {runs} of {all}");
        let help = format!("the `outside` column of {} has each", self.results_path().display());
        let worst = format!("at worst, {} are outside capacity on {scenario}", volume(worst));
        Some(Diagnostic::warning(message).detail(worst).help(help))
    }
}

impl SweepFindings<'_> {
    /// The choices of weights and the ranking as text, each if it has rows.
    pub fn tables(&self) -> Vec<SweepTable> {
        [self.weights_table(), self.ranking_table()].into_iter().flatten().collect()
    }

    pub(super) fn ranking_table(&self) -> Option<SweepTable> {
        let shown = |estimate: Option<Estimate>, sign: &str| {
            let Some(estimate) = estimate else { return String::new() };
            let margin =
                estimate.margin().map_or(String::new(), |margin| format!(" ± {margin:.2}"));
            format!("{}{:.2}{margin}", if estimate.mean > 0.0 { sign } else { "" }, estimate.mean)
        };
        let rows = self.ranking.iter().zip(1..).map(|(entry, rank)| {
            let note = |runs, what| (runs > 0).then(|| format!(" ({runs} {what})"));
            let notes = [note(entry.failed, "failed"), note(entry.outside, "outside capacity")];
            vec![
                format!("{rank}"),
                shown(Some(entry.gap), ""),
                shown(entry.from_first, "+"),
                shown(entry.from_baseline, "+"),
                entry.verdict.map(|verdict| verdict.to_string()).unwrap_or_default(),
                entry.setting() + &String::from_iter(notes.into_iter().flatten()),
            ]
        });
        let titles = vec![">rank", ">gap %", ">vs first", ">vs baseline", "<verdict", "<setting"];
        let table = SweepTable { key: RANKING_KEY, titles, rows: rows.collect() };
        (!table.rows.is_empty()).then_some(table)
    }

    pub(super) fn weights_table(&self) -> Option<SweepTable> {
        let has = |name| self.choices.iter().any(|choice| choice.measure(name) > Some(0.0));
        let mut columns = Vec::from(WEIGHTS_COLUMNS);
        columns.retain(|&(_, name)| matches!(name, "reversals" | "seals") || has(name));
        let rows = self.choices.iter().map(|choice| {
            let cell = |&(_, name): &(&str, &str)| match choice.measure(name) {
                Some(cost) if name.ends_with("_cost") => format!("{cost:.2}"),
                number => number.map(figure).unwrap_or_default(),
            };
            let cells = [choice.scenario.clone()].into_iter().chain(columns.iter().map(cell));
            cells.chain([choice.weights()]).collect()
        });
        let measured = columns.iter().map(|&(title, _)| title);
        let titles = ["<scenario"].into_iter().chain(measured).chain(["<weights"]).collect();
        let table = SweepTable { key: WEIGHTS_KEY, titles, rows: rows.collect() };
        (!table.rows.is_empty()).then_some(table)
    }

    /// What to make of the ranking, in a few sentences.
    pub fn conclusion(&self) -> String {
        let [first, others @ ..] = &self.ranking[..] else {
            return "No two ways of searching were compared, so there is no ranking.".into();
        };
        let dry = (first.outside > 0).then(|| {
            let (outside, runs) = (first.outside, count(first.runs, "run", "runs"));
            format!("Even the first leaves a tank outside its capacity in {outside} of {runs}.")
        });
        let lead = match first.verdict {
            None => "No setting beats the baseline.",
            Some(Verdict::Better) => "The first beats the baseline beyond noise.",
            Some(Verdict::PerhapsBetter) => {
                "The first may beat the baseline, but among so many settings that could be luck."
            }
            Some(Verdict::WithinNoise) => "The first beats the baseline, but within noise.",
            Some(_) => "There are too few runs to tell the first from the baseline.",
        };
        let is_tied = |entry: &&RankedSetting| {
            !entry.from_first.is_some_and(|difference| difference.is_beyond_noise(others.len()))
        };
        let tied = others.iter().filter(is_tied).count();
        let tied = (tied > 0)
            .then(|| format!("Others within noise of the first: {tied} of {}.", others.len()));
        Vec::from_iter(dry.into_iter().chain([lead.into()]).chain(tied)).join(" ")
    }
}
