//! What a folder's rows say, in words and tables.

use super::folder::Folder;
use super::manifest::label;
use super::ranking::{self, Entry};
use super::statistics::Estimate;
use super::table::Table;
use super::trade_off::{self, Choice};

const RANKING_KEY: &str = "\
    Percent of each scenario's best objective, with 95% intervals; lower is better.\n\
    Differences are paired by scenario and seed.";
const WEIGHTS_KEY: &str = "\
    Objectives under different weights cannot be ranked. These are the best plans under each,\n\
    with their missed windows priced at the scenario's own weights.";

pub(crate) struct Findings<'a> {
    pub(super) folder: &'a Folder,
    pub(super) ranking: Vec<Entry>,
    pub(super) choices: Vec<Choice>,
}

impl<'a> Findings<'a> {
    pub fn of(folder: &'a Folder) -> Self {
        let ranking = ranking::rank(&folder.manifest, &folder.rows);
        Self { folder, ranking, choices: trade_off::choices(&folder.manifest, &folder.rows) }
    }

    pub(super) fn verdict(&self, entry: &Entry) -> &'static str {
        entry.verdict(self.ranking.len() - 1)
    }

    pub fn ranking_table(&self) -> Option<Table> {
        let shown = |estimate: Option<Estimate>, sign: &str| {
            let Some(estimate) = estimate else { return String::new() };
            let margin =
                estimate.margin().map_or(String::new(), |margin| format!(" ± {margin:.2}"));
            format!("{}{:.2}{margin}", if estimate.mean > 0.0 { sign } else { "" }, estimate.mean)
        };
        let rows = self.ranking.iter().zip(1..).map(|(entry, rank)| {
            let failed = (entry.failed > 0).then(|| format!(" ({} failed)", entry.failed));
            vec![
                format!("{rank}"),
                shown(Some(entry.gap), ""),
                shown(entry.from_first, "+"),
                shown(entry.from_baseline, "+"),
                self.verdict(entry).into(),
                label(&entry.changes) + &failed.unwrap_or_default(),
            ]
        });
        let titles = &[">rank", ">gap %", ">vs first", ">vs baseline", "<verdict", "<setting"];
        let table = Table { key: RANKING_KEY, titles, rows: rows.collect() };
        (!table.rows.is_empty()).then_some(table)
    }

    pub fn weights_table(&self) -> Option<Table> {
        let rows = self.choices.iter().map(|choice| {
            let measure = |name| choice.measures.get(name).unwrap_or_default();
            vec![
                self.folder.manifest.definition.scenarios[choice.scenario].clone(),
                measure("reversals").to_string(),
                measure("seals").to_string(),
                format!("{:.2}", measure("window_cost")),
                label(&choice.weights),
            ]
        });
        let titles = &["<scenario", ">reversals", ">seals", ">window cost", "<weights"];
        let table = Table { key: WEIGHTS_KEY, titles, rows: rows.collect() };
        (!table.rows.is_empty()).then_some(table)
    }

    /// What to make of the ranking, in a sentence or two.
    pub fn conclusion(&self) -> String {
        let [first, others @ ..] = &self.ranking[..] else {
            return "No two ways of searching were compared, so there is no ranking.".into();
        };
        let lead = match self.verdict(first) {
            "" => "No setting beats the baseline.",
            "better" => "The first beats the baseline beyond noise.",
            "perhaps better" => {
                "The first may beat the baseline, but among so many settings that could be luck."
            }
            "within noise" => "The first beats the baseline, but within noise.",
            _ => "There are too few runs to tell the first from the baseline.",
        };
        let tied =
            |entry: &&Entry| !entry.from_first.is_some_and(|d| d.is_beyond_noise(others.len()));
        match others.iter().filter(tied).count() {
            0 => lead.into(),
            tied => format!("{lead} Others within noise of the first: {tied} of {}.", others.len()),
        }
    }
}
