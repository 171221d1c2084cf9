//! OR-Tools' `CpModelProto` in the protobuf text format.

use std::io::{self, Write};

use super::join;
use crate::export::program::{Constraint, Expr, Literal, Program};

pub(in crate::export) fn model(program: &Program, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# {}\nname: \"ductseq\"", program.title)?;
    for var in &program.variables {
        let (name, min, max) = (&var.name, var.range.min, var.range.max);
        writeln!(out, "variables {{ name: \"{name}\" domain: [{min}, {max}] }}")?;
    }
    let mut written = 0;
    for constraint in &program.constraints {
        for body in bodies(program, constraint, written) {
            writeln!(out, "constraints {{ {body} }}")?;
            written += 1;
        }
    }
    writeln!(out, "{}", objective(program))?;
    let values = join(program.variables.iter().map(|var| var.value));
    let vars = join(0..program.variables.len());
    writeln!(out, "solution_hint {{ vars: [{vars}] values: [{values}] }}")
}

/// `index` is that of the first of them, since intervals are constraints, referred to by index.
fn bodies(program: &Program, constraint: &Constraint, index: usize) -> Vec<String> {
    let linear = |name, expr: &Expr, max| {
        let (terms, min) = (terms(expr), -expr.constant);
        format!("name: \"{name}\" linear {{ {terms} domain: [{min}, {max}] }}")
    };
    let body = match constraint {
        Constraint::AtLeastZero { name, expr, when } => {
            let when = when.map(|when| format!(" enforcement_literal: [{}]", literal(when)));
            linear(name, expr, i64::MAX) + &when.unwrap_or_default()
        }
        Constraint::Zero { name, expr } => linear(name, expr, -expr.constant),
        Constraint::Excess { var, expr } => {
            let (name, target, expr) =
                (&program.variables[*var].name, affine(&var.expr()), affine(expr));
            format!("name: \"{name}\" lin_max {{ target {target} exprs {{ }} exprs {expr} }}")
        }
        Constraint::Tour { stops, arcs } => format!(
            "name: \"order.{}\" circuit {{ tails: [{}] heads: [{}] literals: [{}] }}",
            stops[0],
            join(arcs.iter().map(|arc| arc.0)),
            join(arcs.iter().map(|arc| arc.1)),
            join(arcs.iter().map(|arc| arc.2.index())),
        ),
        Constraint::Disjoint { intervals } => {
            let interval = |(start, size): &(Expr, i64)| {
                let (start, end) = (affine(start), affine(&(start.clone() + *size)));
                format!("interval {{ start {start} end {end} size {{ offset: {size} }} }}")
            };
            let indices = join(index..index + intervals.len());
            let no_overlap = format!("no_overlap {{ intervals: [{indices}] }}");
            return intervals.iter().map(interval).chain([no_overlap]).collect();
        }
    };
    vec![body]
}

fn literal(Literal { var, value }: Literal) -> i64 {
    if value { var.index() as i64 } else { -1 - var.index() as i64 }
}

fn terms(expr: &Expr) -> String {
    let vars = join(expr.terms.iter().map(|(var, _)| var.index()));
    format!("vars: [{vars}] coeffs: [{}]", join(expr.terms.iter().map(|term| term.1)))
}

fn affine(expr: &Expr) -> String {
    format!("{{ {} offset: {} }}", terms(expr), expr.constant)
}

/// Whole coefficients with a scaling factor, which CP-SAT optimizes exactly. Where the costs have
/// none, it is left to round them itself.
fn objective(program: &Program) -> String {
    let costly = || program.variables.iter_enumerated().filter(|(_, var)| var.cost > 0.0);
    let vars = join(costly().map(|(var, _)| var.index()));
    let costs = || costly().map(|(_, var)| var.cost);
    let most: f64 = costly().map(|(_, var)| var.cost * var.range.max as f64).sum();
    let whole = |number: f64| (number - number.round()).abs() <= number * 1e-12;
    // A cost is a weight for each hour times the minutes in a step, over 60.
    let scales = [1.0].into_iter().chain((0..=6).map(|digits| 60.0 * 10f64.powi(digits)));
    let mut fitting = scales.filter(|scale| most * scale < 1e18);
    match fitting.find(|scale| costs().all(|cost| whole(cost * scale))) {
        Some(scale) => {
            let coeffs = join(costs().map(|cost| (cost * scale).round() as i64));
            let factor = 1.0 / scale;
            format!("objective {{ vars: [{vars}] coeffs: [{coeffs}] scaling_factor: {factor:?} }}")
        }
        None => {
            let coeffs = join(costs().map(|cost| format!("{cost:?}")));
            format!("floating_point_objective {{ vars: [{vars}] coeffs: [{coeffs}] }}")
        }
    }
}
