//! Orders in ducts (7 to 9, 15, 16), and what depends on neighbors (20 to 23).

use super::{Constraint, Literal, Program, start};
use crate::export::formulation::{Formulation, Line};
use crate::ids::DuctId;
use crate::scenario::RuleKind;

pub(super) fn add(program: &mut Program, form: &Formulation) {
    let kept = add_conflicts(program, form);
    for (duct, line) in form.orders.lines.iter_enumerated() {
        let legs = line.legs.iter().map(|&leg| &form.model.legs[leg]);
        let intervals: Vec<_> = (legs.filter(|leg| leg.depth.is_none()))
            .map(|leg| (start(leg.batch) + leg.offset, leg.pump))
            .collect();
        if intervals.len() > 2 {
            program.constraints.push(Constraint::Disjoint { intervals });
        }
        add_neighbors(program, form, duct, line, &kept);
    }
}

/// Returns, for each conflict that is not fixed, the literal that keeps the plan's order.
fn add_conflicts(program: &mut Program, form: &Formulation) -> Vec<Option<Literal>> {
    let mut kept = Vec::with_capacity(form.orders.conflicts.len());
    for conflict in &form.orders.conflicts {
        let (a, b, labels) = (conflict.first, conflict.second, &form.labels);
        let name = |word, a, b| {
            let (duct, batches) = (&labels.ducts[conflict.duct], &labels.batches);
            let [a, b]: [&String; 2] = [&batches[a], &batches[b]];
            format!("{word}.{duct}.{a}.{b}")
        };
        // Named in file order, so that a variable means the same whichever plan is exported.
        let keeps = (!conflict.fixed).then(|| {
            let before = program.binary(name("before", a.min(b), a.max(b)), a < b);
            if a < b { before } else { !before }
        });
        program.at_least_zero(name("lag", a, b), start(b) - start(a) - conflict.lag, keeps);
        if let Some(keeps) = keeps {
            let room = start(a) - start(b) - conflict.swapped_lag;
            program.at_least_zero(name("lag", b, a), room, Some(!keeps));
        }
        kept.push(keeps);
    }
    kept
}

fn add_neighbors(
    program: &mut Program,
    form: &Formulation,
    duct: DuctId,
    line: &Line,
    kept: &[Option<Literal>],
) {
    let pairs = form.orders.neighbors(line);
    let price = |pair: (Option<usize>, Option<usize>)| match pair {
        (Some(i), Some(j)) => form.model.price(line.legs[i], line.legs[j]),
        (None, Some(j)) => form.model.first_price(line.legs[j]),
        (_, None) => 0.0,
    };
    let ruled = line.rules.iter().any(|rule| rule.kind != RuleKind::Before);
    if !ruled && pairs.iter().all(|&pair| price(pair) == 0.0) {
        return;
    }
    let (duct, size) = (&form.labels.ducts[duct], line.legs.len());
    let label = |i: usize| &form.labels.batches[form.model.legs[line.legs[i]].batch];
    let stop = |position: Option<usize>| position.map_or(0, |position| position + 1);
    let mut arcs = Vec::with_capacity(pairs.len());
    for (from, to) in pairs {
        let name = match (from, to) {
            (Some(i), Some(j)) => format!("next.{duct}.{}.{}", label(i), label(j)),
            (Some(i), None) => format!("last.{duct}.{}", label(i)),
            (None, j) => format!("first.{duct}.{}", label(j.unwrap_or(0))),
        };
        let chosen = program.binary(name.clone(), (stop(from) + 1) % (size + 1) == stop(to));
        program.variables[chosen.var].cost = price((from, to));
        arcs.push((stop(from), stop(to), chosen.var));
        if let Some((i, j)) = from.zip(to)
            && let Some(keeps) = kept[line.conflict(i, j)]
        {
            let before = if i < j { keeps } else { !keeps };
            program.at_least_zero(format!("order.{name}"), before.expr() - chosen.expr(), None);
        }
    }
    let legs = (0..size).map(|i| format!("{duct}.{}", label(i)));
    let stops = [duct.clone()].into_iter().chain(legs).collect();
    program.constraints.push(Constraint::Tour { stops, arcs });
}
