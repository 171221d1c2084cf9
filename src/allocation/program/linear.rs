//! A linear program that minimizes, and its solution by `microlp`.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use microlp::{ComparisonOp, OptimizationDirection};

use crate::formats::mps::Sense;
use crate::run::Cancel;

const LOOK_EVERY: Duration = Duration::from_millis(10);

/// `N` says what a column or a row stands for.
pub(super) struct Linear<N> {
    pub columns: Vec<Column<N>>,
    pub rows: Vec<Row<N>>,
}

/// From 0 to `max`.
pub(super) struct Column<N> {
    pub name: N,
    pub max: f64,
    pub cost: f64,
}

pub(super) struct Row<N> {
    pub name: N,
    pub terms: Vec<(usize, f64)>,
    pub sense: Sense,
    pub right_side: f64,
}

pub(in crate::allocation) struct Solved {
    pub objective: f64,
    pub values: Vec<f64>,
}

impl<N> Linear<N> {
    pub fn add_row(&mut self, name: N, sense: Sense, right_side: f64) {
        self.rows.push(Row { name, terms: Vec::new(), sense, right_side });
    }

    /// `entries` are rows with their coefficients, and none is there twice.
    pub fn add_column(&mut self, column: Column<N>, entries: impl Iterator<Item = (usize, f64)>) {
        for (row, coefficient) in entries.filter(|entry| entry.1 != 0.0) {
            self.rows[row].terms.push((self.columns.len(), coefficient));
        }
        self.columns.push(column);
    }

    /// None if the time runs out, or the numbers are too far apart for the solver.
    pub fn solve(&self, time: Option<Duration>, cancel: &Cancel) -> Option<Solved> {
        let began = Instant::now();
        let may_go_on = || !cancel.is_cancelled() && time.is_none_or(|time| began.elapsed() < time);
        let mut problem = microlp::Problem::new(OptimizationDirection::Minimize);
        let variables: Vec<_> =
            self.columns.iter().map(|it| problem.add_var(it.cost, (0.0, it.max))).collect();
        for Row { terms, sense, right_side, .. } in &self.rows {
            let comparison = match sense {
                Sense::AtLeast => ComparisonOp::Ge,
                Sense::AtMost => ComparisonOp::Le,
                Sense::Equal => ComparisonOp::Eq,
            };
            let terms = terms.iter().map(|&(column, coefficient)| (variables[column], coefficient));
            problem.add_constraint(terms, comparison, *right_side);
        }
        time.into_iter().for_each(|time| problem.set_time_limit(time));
        let solve = move || {
            let outcome = problem.solve().ok().filter(|outcome| outcome.is_optimal())?;
            let solution = outcome.solution()?;
            let values = variables.iter().map(|&variable| solution.var_value(variable)).collect();
            Some(Solved { objective: solution.objective(), values })
        };
        // The solver seldom looks at its clock and cannot be cancelled, so it is not waited for.
        let (sender, receiver) = mpsc::channel();
        may_go_on().then(|| thread::Builder::new().spawn(move || sender.send(solve())).ok())??;
        while may_go_on() {
            match receiver.recv_timeout(LOOK_EVERY) {
                Err(RecvTimeoutError::Timeout) => {}
                answer => return answer.ok()?,
            }
        }
        None
    }
}
