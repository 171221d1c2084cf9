//! The files that hold a sweep's findings.

use std::path::PathBuf;

use super::findings::Findings;
use super::manifest::{label, search_of};
use super::table::csv_line;
use super::{page, tuning};
use crate::error::Result;
use crate::formats::file;

const RANKING: &str = "ranking.csv";
const WINNER: &str = "best.ron";
const PAGE: &str = "report.html";
pub(super) const FILES: [&str; 3] = [RANKING, WINNER, PAGE];

impl Findings<'_> {
    /// Writes the files, and names them.
    pub fn write(&self) -> Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        if let Some(first) = self.ranking.first() {
            let values = search_of(&self.folder.manifest.values(&first.changes));
            let ron = tuning::params_ron(&values, |_| None);
            files.push((RANKING, self.ranking_csv()));
            files.push((
                WINNER,
                format!("// Ranked first in a sweep.\n// {}\n{ron}\n", self.conclusion()),
            ));
        }
        files.push((PAGE, page::html(self)));
        let write = |(name, text): (&str, String)| {
            let path = self.folder.path.join(name);
            file::write(&path, text.as_bytes()).map(|()| path)
        };
        files.into_iter().map(write).collect()
    }

    fn ranking_csv(&self) -> String {
        let header = "rank,setting,runs,failed,gap,gap_margin,vs_first,vs_first_margin,\
                      vs_baseline,vs_baseline_margin,verdict\n";
        let lines = self.ranking.iter().zip(1..).map(|(entry, rank)| {
            let numbers = [Some(entry.gap), entry.from_first, entry.from_baseline]
                .into_iter()
                .flat_map(|e| [e.map(|e| e.mean), e.and_then(|e| e.margin())])
                .map(|number| number.map_or(String::new(), |number| format!("{number:.4}")));
            let (runs, failed) = (entry.runs.to_string(), entry.failed.to_string());
            let cells = [format!("{rank}"), label(&entry.changes), runs, failed].into_iter();
            csv_line(cells.chain(numbers).chain([self.verdict(entry).into()]))
        });
        header.to_owned() + &lines.collect::<String>()
    }
}
