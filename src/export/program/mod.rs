//! The model as an integer program, which CP-SAT and MPS share.
//!
//! A variable cannot be made without its value in the plan, so the start is always complete.

mod batches;
mod ducts;
mod expr;
mod pools;

use index_vec::IndexVec;

pub(super) use expr::{Expr, Literal, Var};

use super::formulation::{Formulation, Span};
use super::names::{FINGERPRINT, START};
use crate::ids::{BatchId, Step};
use crate::numbers::tidy;

pub(super) struct Program {
    pub title: String,
    /// The starts in file order, then the fingerprint, then the rest. `import` relies on that.
    pub variables: IndexVec<Var, Variable>,
    pub constraints: Vec<Constraint>,
}

pub(super) struct Variable {
    pub name: String,
    pub range: Span,
    /// Its value in the plan.
    pub value: i64,
    /// What each unit adds to the objective, which has no constant.
    pub cost: f64,
    /// It is whole whenever the others are, so a MIP solver need not branch on it.
    pub continuous: bool,
}

pub(super) enum Constraint {
    /// `expr ≥ 0`, always or only `when` a literal holds.
    AtLeastZero { name: String, expr: Expr, when: Option<Literal> },
    /// `expr = 0`.
    Zero { name: String, expr: Expr },
    /// `var = max(0, expr)`, where `var` has a cost.
    Excess { var: Var, expr: Expr },
    /// The chosen arcs (from, to, variable) make one tour of all `stops`. Other constraints already
    /// rule out a tour that misses stop 0.
    Tour { stops: Vec<String>, arcs: Vec<(usize, usize, Var)> },
    /// The intervals (start, length) do not overlap. It is implied, and only aids propagation.
    Disjoint { intervals: Vec<(Expr, Step)> },
}

impl Program {
    pub fn new(form: &Formulation) -> Self {
        let mut program =
            Self { title: form.title(), variables: IndexVec::new(), constraints: Vec::new() };
        for (batch, label) in form.labels.batches.iter_enumerated() {
            program.integer(format!("{START}{label}"), form.ranges[batch], form.starts[batch]);
        }
        let fingerprint = form.labels.fingerprint;
        program.integer(FINGERPRINT.into(), Span::point(fingerprint), fingerprint);
        batches::add(&mut program, form);
        ducts::add(&mut program, form);
        pools::add(&mut program, form);
        program
    }

    /// The objective of the start.
    pub fn objective(&self) -> f64 {
        tidy(self.variables.iter().map(|var| var.cost * var.value as f64).sum())
    }

    /// The least and the most that the expression can be.
    pub fn range(&self, expr: &Expr) -> Span {
        expr.terms.iter().fold(Span::point(expr.constant), |sum, &(var, coefficient)| {
            let range = self.variables[var].range;
            let (a, b) = (coefficient * range.min, coefficient * range.max);
            Span { min: sum.min + a.min(b), max: sum.max + a.max(b) }
        })
    }

    fn value(&self, expr: &Expr) -> i64 {
        let terms = expr.terms.iter().map(|&(var, factor)| factor * self.variables[var].value);
        expr.constant + terms.sum::<i64>()
    }

    fn integer(&mut self, name: String, range: Span, value: i64) -> Var {
        self.variables.push(Variable { name, range, value, cost: 0.0, continuous: false })
    }

    fn binary(&mut self, name: String, value: bool) -> Literal {
        Literal { var: self.integer(name, Span { min: 0, max: 1 }, value.into()), value: true }
    }

    /// Requires `expr ≥ 0`, unless the ranges ensure it.
    fn at_least_zero(&mut self, name: String, expr: Expr, when: Option<Literal>) {
        if self.range(&expr).min < 0 {
            self.constraints.push(Constraint::AtLeastZero { name, expr, when });
        }
    }

    fn zero(&mut self, name: String, expr: Expr) {
        self.constraints.push(Constraint::Zero { name, expr });
    }

    /// Charges `cost` for each unit by which `expr` is above zero.
    fn charge(&mut self, name: String, expr: Expr, cost: f64) {
        let Span { min, max } = self.range(&expr);
        if max > 0 && cost > 0.0 {
            let (range, value) = (Span { min: min.max(0), max }, self.value(&expr).max(0));
            let var = self.variables.push(Variable { name, range, value, cost, continuous: true });
            self.constraints.push(Constraint::Excess { var, expr });
        }
    }
}

fn start(batch: BatchId) -> Expr {
    Var::new(batch.index()).expr()
}
