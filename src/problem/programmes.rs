//! The programmes that belong to a problem.

use std::path::Path;

use crate::error::{Diagnostic, Result};
use crate::formats::{self, Loaded};
use crate::problem::Problem;
use crate::programme::{
    self, Programme, ProgrammeComparison, ProgrammeExplanation, ProgrammeScore, ProgrammeSummary,
    Replay,
};

/// A programme from a file, with what is odd about the file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct OpenedProgramme {
    /// What the file holds.
    pub programme: Programme,
    /// Among them, each edit of a workbook that could not be followed.
    pub warnings: Vec<Diagnostic>,
}

impl Problem {
    /// Checks a programme and adds up its cost. One that breaks rules still has a score.
    pub fn score_programme(&self, programme: &Programme) -> Result<ProgrammeScore> {
        Ok(self.replay(programme)?.score)
    }

    /// The same, with all that follows from its rows: line-ups, deliveries, ducts and stocks.
    pub fn replay(&self, programme: &Programme) -> Result<Replay> {
        programme::replay(&self.checked, programme)
    }

    /// A programme at a glance: its score, its tanks, its fillers and what stands in the line.
    pub fn programme_summary(&self, programme: &Programme) -> Result<ProgrammeSummary> {
        Ok(ProgrammeSummary::new(&self.replay(programme)?, self.checked.calendar))
    }

    /// What becomes of one batch or filler under a programme, and what holds it back.
    pub fn explain_in_programme(
        &self,
        programme: &Programme,
        id: &str,
    ) -> Result<ProgrammeExplanation> {
        ProgrammeExplanation::new(
            &programme::as_judged(&self.checked),
            &self.replay(programme)?,
            id,
        )
    }

    /// How two programmes for this scenario differ.
    pub fn compare_programmes(
        &self,
        old: &Programme,
        new: &Programme,
    ) -> Result<ProgrammeComparison> {
        Ok(ProgrammeComparison::new(&self.replay(old)?, &self.replay(new)?, self.checked.calendar))
    }

    /// Reads a programme, in the format that the path's extension names. It may break rules.
    pub fn load_programme(&self, path: impl AsRef<Path>) -> Result<Programme> {
        Ok(self.open_programme(path)?.programme)
    }

    /// The same, with the file's warnings.
    pub fn open_programme(&self, path: impl AsRef<Path>) -> Result<OpenedProgramme> {
        let Loaded { value: programme, mut findings, source } =
            formats::programme::read(path.as_ref(), &self.checked)?;
        findings.extend(programme::input_errors(&self.checked, &programme));
        if findings.iter().any(Diagnostic::is_error) {
            return Err(source.error(findings));
        }
        source.locate(&mut findings);
        Ok(OpenedProgramme { programme, warnings: findings })
    }

    /// Writes a valid programme, whole or not at all, in the format that the path's extension names.
    pub fn save_programme(&self, programme: &Programme, path: impl AsRef<Path>) -> Result<()> {
        let replay = self.replay(programme)?;
        replay.score.require_valid()?;
        formats::programme::write(programme, &replay, &self.checked, path.as_ref())
    }
}

impl Programme {
    /// Tells, before any work is done, whether a programme can be written there.
    pub fn check_path(path: impl AsRef<Path>) -> Result<()> {
        formats::programme::check_path(path.as_ref())
    }

    /// Whether the file holds a programme, and not a plan. False if it cannot be read.
    pub fn is_at(path: impl AsRef<Path>) -> bool {
        formats::programme::is_at(path.as_ref())
    }
}
