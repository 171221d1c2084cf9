//! Linear expressions over integer variables.

use std::iter::Sum;
use std::ops::{Add, Mul, Not, Sub};

index_vec::define_index_type! {
    /// A variable, by its place in the model's file.
    pub(in crate::export) struct Var = u32;
}

/// No variable is in `terms` twice.
#[derive(Debug, Clone, Default)]
pub(in crate::export) struct Expr {
    pub terms: Vec<(Var, i64)>,
    pub constant: i64,
}

/// A binary variable at one of its values.
#[derive(Debug, Clone, Copy)]
pub(in crate::export) struct Literal {
    pub var: Var,
    pub value: bool,
}

impl Var {
    pub fn expr(self) -> Expr {
        Expr { terms: vec![(self, 1)], constant: 0 }
    }
}

impl Literal {
    /// 1 if it holds, and otherwise 0.
    pub fn expr(self) -> Expr {
        if self.value { self.var.expr() } else { self.var.expr() * -1 + 1 }
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self { value: !self.value, ..self }
    }
}

impl From<i64> for Expr {
    fn from(constant: i64) -> Self {
        Self { terms: Vec::new(), constant }
    }
}

impl<T: Into<Self>> Add<T> for Expr {
    type Output = Self;

    fn add(mut self, other: T) -> Self {
        let other = other.into();
        self.terms.extend(other.terms);
        Self { constant: self.constant + other.constant, ..self }
    }
}

impl<T: Into<Self>> Sub<T> for Expr {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.add(other.into().mul(-1))
    }
}

impl Mul<i64> for Expr {
    type Output = Self;

    fn mul(mut self, factor: i64) -> Self {
        self.terms.iter_mut().for_each(|(_, coefficient)| *coefficient *= factor);
        self.terms.retain(|&(_, coefficient)| coefficient != 0);
        Self { constant: self.constant * factor, ..self }
    }
}

impl Sum for Expr {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
