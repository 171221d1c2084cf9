//! Surges (18, 19), outages, and the windows of single batches (2 to 6).

use super::{Expr, Program, start};
use crate::export::formulation::{Formulation, surges};
use crate::sequencer::model::Side;

pub(super) fn add(program: &mut Program, form: &Formulation) {
    let labels = &form.labels.batches;
    for (first, second, lag) in surges(form.model) {
        let name = format!("surge.{}.{}", labels[first], labels[second]);
        program.zero(name, start(second) - start(first) - lag);
    }
    for (batch, label) in labels.iter_enumerated() {
        for (hole, number) in form.holes(batch).into_iter().zip(1..) {
            let name = |word| format!("{word}.{label}.{number}");
            let after = program.binary(name("after_outage"), form.starts[batch] >= hole.max);
            program.at_least_zero(name("reopened"), start(batch) - hole.max, Some(after));
            let room = Expr::from(hole.min) - start(batch);
            program.at_least_zero(name("still_open"), room, Some(!after));
        }
        for (term, number) in form.terms(batch).zip(1..) {
            let (side, steps) = miss(term.side, start(batch), term.at);
            program.charge(format!("{side}.{label}.{number}"), steps, form.per_step(term.per_hour));
        }
    }
}

/// The side's name, and the steps by which `time` is on that side of `at`.
pub(super) fn miss(side: Side, time: Expr, at: i64) -> (&'static str, Expr) {
    match side {
        Side::Early => ("early", Expr::from(at) - time),
        Side::Late => ("late", time - at),
    }
}
