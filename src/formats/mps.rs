//! A linear or mixed-integer program that minimizes, in free-format MPS.

use std::io::{self, Write};

/// Names hold no spaces, and at most 255 characters. Numbers are finite, but for a column's `max`.
pub(crate) struct Mps {
    title: String,
    /// With the row and the coefficient of each entry.
    columns: Vec<(Column, Vec<(usize, f64)>)>,
    rows: Vec<(String, Sense, f64)>,
}

pub(crate) struct Column {
    pub name: String,
    pub min: f64,
    pub max: f64,
    pub cost: f64,
    pub integer: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Sense {
    AtLeast,
    AtMost,
    Equal,
}

impl Mps {
    /// `title` is one line.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), columns: Vec::new(), rows: Vec::new() }
    }

    /// Columns are numbered from 0, as they are added.
    pub fn add_column(&mut self, column: Column) {
        self.columns.push((column, Vec::new()));
    }

    /// `terms` are columns with their coefficients, and none is there twice.
    pub fn add_row(
        &mut self,
        name: String,
        terms: impl IntoIterator<Item = (usize, f64)>,
        sense: Sense,
        right_side: f64,
    ) {
        for (column, coefficient) in terms {
            self.columns[column].1.push((self.rows.len(), coefficient));
        }
        self.rows.push((name, sense, right_side));
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "* {}\nNAME ductseq\nROWS\n N cost", self.title)?;
        for (name, sense, _) in &self.rows {
            let letter = match sense {
                Sense::AtLeast => 'G',
                Sense::AtMost => 'L',
                Sense::Equal => 'E',
            };
            writeln!(out, " {letter} {name}")?;
        }
        writeln!(out, "COLUMNS")?;
        self.write_columns(out)?;
        writeln!(out, "RHS")?;
        for (name, _, right_side) in self.rows.iter().filter(|row| row.2 != 0.0) {
            writeln!(out, " rhs {name} {right_side}")?;
        }
        writeln!(out, "BOUNDS")?;
        self.columns.iter().try_for_each(|(column, _)| column.write_bounds(out))?;
        writeln!(out, "ENDATA")
    }

    fn write_columns(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut integers = false;
        let mut mark = |out: &mut dyn Write, wanted: bool| {
            if std::mem::replace(&mut integers, wanted) == wanted {
                return Ok(());
            }
            writeln!(out, " MARKER 'MARKER' '{}'", if wanted { "INTORG" } else { "INTEND" })
        };
        for (Column { name, cost, integer, .. }, entries) in &self.columns {
            mark(out, *integer)?;
            // A column exists only through its entries.
            if *cost != 0.0 || entries.is_empty() {
                writeln!(out, " {name} cost {cost:?}")?;
            }
            for &(row, coefficient) in entries {
                writeln!(out, " {name} {} {coefficient}", self.rows[row].0)?;
            }
        }
        mark(out, false)
    }
}

impl Column {
    fn write_bounds(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { name, min, max, .. } = self;
        if min == max {
            return writeln!(out, " FX bound {name} {min}");
        }
        if *min != 0.0 {
            writeln!(out, " LO bound {name} {min}")?;
        }
        if max.is_finite() {
            writeln!(out, " UP bound {name} {max}")?;
        } else if self.integer {
            // Solvers take an integer column without bounds for a binary one.
            writeln!(out, " PL bound {name}")?;
        }
        Ok(())
    }
}
