//! Finds a table's header among a sheet's first rows, and the column under each of its names.

use rustc_hash::FxHashSet;

use super::places::{Frame, cell_place};
use super::{Findings, Heading, Looks, Row, Spec, Unit};
use crate::error::Diagnostic;
use crate::scenario::vocabulary::in_portuguese;

/// The header is one of the first rows that are not empty.
pub(crate) const HEADER_ROWS: usize = 50;

/// One row, read as a header.
pub(super) struct Header {
    /// Its place among the rows.
    pub index: usize,
    /// For each of its cells.
    headings: Vec<Option<Heading>>,
}

impl Header {
    /// The first of the rows that name the most columns.
    pub fn find(spec: &Spec, rows: &[Row], looks: &Looks) -> Option<Self> {
        let mut best: Option<Self> = None;
        for index in 0..rows.len().min(HEADER_ROWS) {
            // A row with fewer words than the best has names cannot beat it.
            let words = rows[index].cells.iter().filter(|(_, cell)| cell.may_be_name()).count();
            let to_beat = best.as_ref().map_or((0, 0), Self::score);
            if (words, words) > to_beat {
                let header = Self::read(spec, rows, index, looks);
                if header.score() > to_beat {
                    best = Some(header);
                }
            }
        }
        best
    }

    fn read(spec: &Spec, rows: &[Row], index: usize, looks: &Looks) -> Self {
        let read = |text: &str| Heading::read(spec.name, spec.columns, text);
        let row = &rows[index];
        let above = rows[..index].last().filter(|above| above.number + 1 == row.number);
        let headings = row.cells.iter().map(|(at, cell)| {
            let text = cell.as_text()?;
            // As `capacity`, merged over the two columns `low` and `high`.
            let group = above.and_then(|above| looks.merged_over(above, *at)?.as_text());
            let grouped = group.filter(|group| *group != text).and_then(|group| {
                read(&format!("{group} {text}")).or_else(|| read(&format!("{text} {group}")))
            });
            grouped.or_else(|| read(text))
        });
        Self { index, headings: headings.collect() }
    }

    /// How many columns it names, and how many of those in English.
    pub fn score(&self) -> (usize, usize) {
        let count = |english_only: bool| {
            let named = self.headings.iter().flatten().filter(|h| h.is_english() || !english_only);
            named.map(|heading| heading.index).collect::<FxHashSet<_>>().len()
        };
        (count(false), count(true))
    }

    /// Fills in the frame's columns, and gives their units. `None` if a column is missing, named
    /// twice or in an unknown unit.
    pub fn take(
        &self,
        row: &Row,
        frame: &mut Frame,
        found: &mut Findings,
    ) -> Option<Vec<Option<Unit>>> {
        let Frame { spec, origin, columns } = frame;
        let errors_before = found.errors();
        let mut ranks = vec![None; columns.len()];
        for heading in self.headings.iter().flatten() {
            ranks[heading.index] = ranks[heading.index].max(Some(heading.rank()));
        }
        let mut units = vec![None; columns.len()];
        for ((at, cell), heading) in row.cells.iter().zip(&self.headings) {
            let place = cell_place(origin, row.number, *at);
            let unread =
                Diagnostic::warning(format!("the column `{cell:.80}` is not read")).place(&place);
            let Some(heading) = heading else {
                found.push(self.suggest(unread, spec, &cell.to_string()));
                continue;
            };
            let column = &spec.columns[heading.index];
            if Some(heading.rank()) < ranks[heading.index] {
                found.push(unread.help(format!("another column gives `{}`", column.name)));
            } else if columns[heading.index].replace(*at).is_some() {
                let message = format!("two columns are called `{}`", column.name);
                found.push(Diagnostic::error(message).place(place).help("rename or remove one"));
            } else {
                match heading.unit(column) {
                    Ok(unit) => units[heading.index] = unit,
                    Err(error) => found.push(error.place(place)),
                }
            }
        }
        for (column, _) in
            spec.columns.iter().zip(columns).filter(|(c, at)| c.required && at.is_none())
        {
            let message = format!("the {} table has no column `{}`", spec.name, column.name);
            let place = format!("{origin}, row {}", row.number);
            let portuguese = in_portuguese(spec.name, column.name);
            let help = if self.is_english() { "it".into() } else { format!("`{portuguese}`") };
            found.push(
                Diagnostic::error(message).place(place).help(format!("add {help} to the header")),
            );
        }
        (found.errors() == errors_before).then_some(units)
    }

    fn is_english(&self) -> bool {
        let (named, in_english) = self.score();
        2 * in_english > named
    }

    /// In the language of the header.
    fn suggest(&self, warning: Diagnostic, spec: &Spec, typed: &str) -> Diagnostic {
        let is_english = self.is_english();
        let name =
            |name: &str| if is_english { name.into() } else { in_portuguese(spec.name, name) };
        let names: Vec<String> = spec.columns.iter().map(|column| name(column.name)).collect();
        let all = format!("the columns that are read are {}", names.join(", "));
        warning.suggest(typed, names.iter().map(String::as_str), all)
    }
}
