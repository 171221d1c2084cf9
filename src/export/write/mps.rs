//! Free-format MPS, with conditions as big-M rows.

use std::io::{self, Write};

use index_vec::{IndexVec, index_vec};

use crate::error::Diagnostic;
use crate::export::program::{Constraint, Expr, Program, Var};

/// Solvers take a number within 1e-5 of 1 for 1, so a larger big-M can hide a whole step.
const SAFE_BIG_M: i64 = 100_000;

pub(in crate::export) struct Matrix<'a> {
    program: &'a Program,
    rows: Vec<Row>,
    /// The row and the coefficient of each entry.
    columns: IndexVec<Var, Vec<(usize, i64)>>,
    largest_big_m: i64,
}

struct Row {
    name: String,
    /// `G` for ≥ and `E` for =.
    sense: char,
    right_side: i64,
}

impl<'a> Matrix<'a> {
    pub fn new(program: &'a Program) -> Self {
        let columns = index_vec![Vec::new(); program.variables.len()];
        let mut matrix = Self { program, rows: Vec::new(), columns, largest_big_m: 0 };
        program.constraints.iter().for_each(|constraint| matrix.add(constraint));
        matrix
    }

    fn add(&mut self, constraint: &Constraint) {
        match constraint {
            Constraint::AtLeastZero { name, expr, when: None } => self.row(name.clone(), 'G', expr),
            Constraint::AtLeastZero { name, expr, when: Some(when) } => {
                // The least that switches the row off anywhere within the variables' bounds.
                let big_m = -self.program.range(expr).min;
                self.largest_big_m = self.largest_big_m.max(big_m);
                self.row(name.clone(), 'G', &(expr.clone() + (!*when).expr() * big_m));
            }
            Constraint::Zero { name, expr } => self.row(name.clone(), 'E', expr),
            // Its cost presses the variable down onto the row.
            Constraint::Excess { var, expr } => {
                let name = format!("measure.{}", self.program.variables[*var].name);
                self.row(name, 'G', &(var.expr() - expr.clone()));
            }
            Constraint::Tour { stops, arcs } => {
                let mut degrees = vec![[Expr::from(-1), Expr::from(-1)]; stops.len()];
                for &(from, to, var) in arcs {
                    degrees[from][0].terms.push((var, 1));
                    degrees[to][1].terms.push((var, 1));
                }
                for (stop, [leaving, entering]) in stops.iter().zip(&degrees) {
                    self.row(format!("one_after.{stop}"), 'E', leaving);
                    self.row(format!("one_before.{stop}"), 'E', entering);
                }
            }
            Constraint::Disjoint { .. } => {}
        }
    }

    fn row(&mut self, name: String, sense: char, expr: &Expr) {
        for &(var, coefficient) in &expr.terms {
            self.columns[var].push((self.rows.len(), coefficient));
        }
        self.rows.push(Row { name, sense, right_side: -expr.constant });
    }

    pub fn warning(&self) -> Option<Diagnostic> {
        let big_m = self.largest_big_m;
        (big_m > SAFE_BIG_M).then(|| {
            Diagnostic::warning(format!("the largest big-M is {big_m} steps"))
                .detail("within its integrality tolerance, a solver may let two batches overlap")
                .help("tighten that tolerance, export a cheaper plan, or raise `step_minutes`")
        })
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "* {}\nNAME ductseq\nROWS\n N cost", self.program.title)?;
        for Row { name, sense, .. } in &self.rows {
            writeln!(out, " {sense} {name}")?;
        }
        writeln!(out, "COLUMNS")?;
        self.write_columns(out)?;
        writeln!(out, "RHS")?;
        for Row { name, right_side, .. } in self.rows.iter().filter(|row| row.right_side != 0) {
            writeln!(out, " rhs {name} {right_side}")?;
        }
        writeln!(out, "BOUNDS")?;
        for var in &self.program.variables {
            let name = &var.name;
            match (var.range.min, var.range.max) {
                (min, max) if min == max => writeln!(out, " FX bound {name} {min}"),
                (0, max) => writeln!(out, " UP bound {name} {max}"),
                (min, max) => writeln!(out, " LO bound {name} {min}\n UP bound {name} {max}"),
            }?;
        }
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
        for (var, entries) in self.program.variables.iter().zip(&self.columns) {
            mark(out, !var.continuous)?;
            // A column exists only through its entries.
            if var.cost > 0.0 || entries.is_empty() {
                writeln!(out, " {} cost {:?}", var.name, var.cost)?;
            }
            for &(row, coefficient) in entries {
                writeln!(out, " {} {} {coefficient}", var.name, self.rows[row].name)?;
            }
        }
        mark(out, false)
    }
}
