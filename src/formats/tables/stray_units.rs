//! Warns of a unit that stands in a title or in a column of its own, where it converts nothing.

use super::places::cell_place;
use super::{Findings, HEADER_ROWS, Row, Table, Unit};
use crate::error::Diagnostic;

impl Table {
    pub(super) fn warn_of_stray_unit(&self, above: &[Row], found: &mut Findings) {
        const MOST_WORDS: usize = 1000;
        let frame = &self.frame;
        let titles = above.iter().flat_map(|row| row.cells.iter().map(move |cell| (row, cell)));
        let notes = self.rows.iter().take(HEADER_ROWS).flat_map(|row| {
            let unread = row.cells.iter().filter(|(at, _)| !frame.columns.contains(&Some(*at)));
            unread.map(move |cell| (row, cell))
        });
        let words = titles.chain(notes).flat_map(|(row, (at, cell))| {
            let words = cell.as_text().unwrap_or("").split_whitespace();
            words.map(move |word| (row.number, *at, word.trim_matches(['(', ')', ',', '.'])))
        });
        // Shorter words, and those for time, turn up in any sentence.
        let mut words = words.take(MOST_WORDS).filter(|(.., word)| word.len() > 2);
        let stray = words.find_map(|(row, at, word)| {
            let unit =
                Unit::parse(word).filter(|it| matches!(it, Unit::Volume(_) | Unit::Rate(..)))?;
            let columns = frame.spec.columns.iter().zip(&frame.columns).zip(&self.units);
            let mut plain = columns.filter(|((_, at), named)| at.is_some() && named.is_none());
            let ((column, _), _) = plain.find(|((column, _), _)| {
                Unit::of(column.kind)
                    .is_some_and(|own| own != unit && unit.convert(1.0, own).is_some())
            })?;
            Some((cell_place(&frame.origin, row, at), word, column))
        });
        let Some((place, word, column)) = stray else { return };
        let (name, own) = (column.name, column.kind.unit());
        found.push(
            Diagnostic::warning(format!("`{word:.40}` stands here, but `{name}` is read in {own}"))
                .place(place)
                .help(format!("if that is its unit, name the column `{name} ({word:.40})`")),
        );
    }
}
