//! The files that hold a sweep's findings.

use std::path::PathBuf;

use super::findings::SweepFindings;
use super::folder::{PAGE, RANKING, WINNER};
use super::setting::search_of;
use super::table::csv_line;
use super::{page, tuning};
use crate::error::Result;
use crate::formats::file;

impl SweepFindings<'_> {
    /// Writes the ranking, its first setting and a page into the folder, and names those files.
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
                      vs_baseline,vs_baseline_margin,verdict,runs_outside\n";
        let lines = self.ranking.iter().zip(1..).map(|(entry, rank)| {
            let numbers = [Some(entry.gap), entry.from_first, entry.from_baseline]
                .into_iter()
                .flat_map(|e| [e.map(|e| e.mean), e.and_then(|e| e.margin())])
                .map(|number| number.map_or(String::new(), |number| format!("{number:.4}")));
            let (runs, failed) = (entry.runs.to_string(), entry.failed.to_string());
            let cells = [format!("{rank}"), entry.setting(), runs, failed].into_iter();
            let verdict = entry.verdict.map(|verdict| verdict.to_string()).unwrap_or_default();
            csv_line(cells.chain(numbers).chain([verdict, entry.outside.to_string()]))
        });
        header.to_owned() + &lines.collect::<String>()
    }
}
