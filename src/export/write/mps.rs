//! The program as a matrix for MPS, with conditions as big-M rows.

use crate::error::Diagnostic;
use crate::export::program::{Constraint, Expr, Program, Variable};
use crate::formats::mps::{Column, Mps, Sense};

/// Solvers take a number within 1e-5 of 1 for 1, so a larger big-M can hide a whole step.
const SAFE_BIG_M: i64 = 100_000;

pub(in crate::export) struct Matrix<'a> {
    program: &'a Program,
    pub mps: Mps,
    largest_big_m: i64,
}

impl<'a> Matrix<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut mps = Mps::new(&program.title);
        for Variable { name, range, cost, continuous, .. } in &program.variables {
            let (min, max) = (range.min as f64, range.max as f64);
            mps.add_column(Column {
                name: name.clone(),
                min,
                max,
                cost: *cost,
                integer: !continuous,
            });
        }
        let mut matrix = Self { program, mps, largest_big_m: 0 };
        program.constraints.iter().for_each(|constraint| matrix.add(constraint));
        matrix
    }

    fn add(&mut self, constraint: &Constraint) {
        match constraint {
            Constraint::AtLeastZero { name, expr, when: None } => {
                self.row(name.clone(), Sense::AtLeast, expr)
            }
            Constraint::AtLeastZero { name, expr, when: Some(when) } => {
                // The least that switches the row off anywhere within the variables' bounds.
                let big_m = -self.program.range(expr).min;
                self.largest_big_m = self.largest_big_m.max(big_m);
                self.row(name.clone(), Sense::AtLeast, &(expr.clone() + (!*when).expr() * big_m));
            }
            Constraint::Zero { name, expr } => self.row(name.clone(), Sense::Equal, expr),
            // Its cost presses the variable down onto the row.
            Constraint::Excess { var, expr } => {
                let name = format!("measure.{}", self.program.variables[*var].name);
                self.row(name, Sense::AtLeast, &(var.expr() - expr.clone()));
            }
            Constraint::Tour { stops, arcs } => {
                let mut degrees = vec![[Expr::from(-1), Expr::from(-1)]; stops.len()];
                for &(from, to, var) in arcs {
                    degrees[from][0].terms.push((var, 1));
                    degrees[to][1].terms.push((var, 1));
                }
                for (stop, [leaving, entering]) in stops.iter().zip(&degrees) {
                    self.row(format!("one_after.{stop}"), Sense::Equal, leaving);
                    self.row(format!("one_before.{stop}"), Sense::Equal, entering);
                }
            }
            Constraint::Disjoint { .. } => {}
        }
    }

    fn row(&mut self, name: String, sense: Sense, expr: &Expr) {
        let terms = expr.terms.iter().map(|&(var, coefficient)| (var.index(), coefficient as f64));
        self.mps.add_row(name, terms, sense, -expr.constant as f64);
    }

    pub fn warning(&self) -> Option<Diagnostic> {
        let big_m = self.largest_big_m;
        (big_m > SAFE_BIG_M).then(|| {
            Diagnostic::warning(format!("the largest big-M is {big_m} steps"))
                .detail("within its integrality tolerance, a solver may let two batches overlap")
                .help("tighten that tolerance, export a cheaper plan, or raise `step_minutes`")
        })
    }
}
