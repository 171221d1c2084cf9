//! CP Optimizer's format. As in the paper, a leg is an interval and a duct is a sequence.

use std::io::{self, Write};

use super::join;
use crate::export::formulation::{Formulation, Line, Member, Span, slot_bounds, surges};
use crate::export::names::START;
use crate::ids::{BatchId, DuctId, LegId, PoolId, Step};
use crate::scenario::RuleKind;
use crate::sequencer::model::Side;

struct Writer<'a> {
    form: &'a Formulation<'a>,
    out: &'a mut dyn Write,
    /// The terms of the objective.
    costs: Vec<String>,
    /// The lines of the starting point.
    values: Vec<String>,
}

pub(in crate::export) fn model(form: &Formulation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "// {}", form.title())?;
    let mut writer = Writer { form, out, costs: vec!["0".into()], values: Vec::new() };
    form.starts.indices().try_for_each(|batch| writer.batch(batch))?;
    writer.lags()?;
    form.orders.lines.iter_enumerated().try_for_each(|(duct, line)| writer.duct(duct, line))?;
    form.pools.iter_enumerated().try_for_each(|(pool, members)| writer.pool(pool, members))?;
    let Writer { out, costs, values, .. } = writer;
    writeln!(out, "\nminimize(sum([\n  {}\n]));", costs.join(",\n  "))?;
    // By default, "optimal" means within one part in 10,000.
    writeln!(out, "\nparameters {{\n  RelativeOptimalityTolerance = 1e-9;\n}}")?;
    writeln!(out, "\nstartingPoint {{")?;
    values.iter().try_for_each(|value| writeln!(out, "  {value};"))?;
    writeln!(out, "}}")
}

impl Writer<'_> {
    /// The interval from the batch's start until it is delivered.
    fn trip(&self, batch: BatchId) -> String {
        format!("\"{START}{}\"", self.form.labels.batches[batch])
    }

    /// The interval in which the batch enters the duct.
    fn leg(&self, leg: LegId) -> String {
        let (leg, labels) = (&self.form.model.legs[leg], &self.form.labels);
        format!("\"leg.{}.{}\"", labels.ducts[leg.duct], labels.batches[leg.batch])
    }

    fn interval(&mut self, name: &str, batch: BatchId, offset: Step, size: Step) -> io::Result<()> {
        let Span { min, max } = self.form.ranges[batch].shifted(offset);
        let start = self.form.starts[batch] + offset;
        let end = start + size;
        self.values.push(format!("{name} = (present, start={start}, end={end}, size={size})"));
        writeln!(self.out, "{name} = intervalVar(start={min}..{max}, size={size});")
    }

    /// Charges for each step that the batch starts on one side of the expression `at`.
    fn charge(&mut self, batch: BatchId, side: Side, at: &str, per_hour: f64) {
        let (start, cost) =
            (format!("startOf({})", self.trip(batch)), self.form.per_step(per_hour));
        self.costs.push(match side {
            Side::Early => format!("{cost:?} * max(0, ({at}) - {start})"),
            Side::Late => format!("{cost:?} * max(0, {start} - ({at}))"),
        });
    }

    fn batch(&mut self, batch: BatchId) -> io::Result<()> {
        let (form, trip) = (self.form, self.trip(batch));
        writeln!(self.out)?;
        self.interval(&trip, batch, 0, form.model.batches[batch].delivered.max(0))?;
        for id in form.model.legs_of(batch).filter(|&id| form.model.legs[id].depth.is_none()) {
            let (name, leg) = (self.leg(id), &form.model.legs[id]);
            self.interval(&name, batch, leg.offset, leg.pump)?;
            writeln!(self.out, "startAtStart({trip}, {name}, {});", leg.offset)?;
        }
        let holes = form.holes(batch);
        if !holes.is_empty() {
            let steps =
                holes.iter().map(|hole| format!("({}, 0), ({}, 100)", hole.min + 1, hole.max));
            writeln!(self.out, "forbidStart({trip}, stepFunction((0, 100), {}));", join(steps))?;
        }
        for term in form.terms(batch) {
            self.charge(batch, term.side, &term.at.to_string(), term.per_hour);
        }
        Ok(())
    }

    fn lags(&mut self) -> io::Result<()> {
        let form = self.form;
        writeln!(self.out, "\n// Surges, and the orders that are fixed.")?;
        for (first, second, lag) in surges(form.model) {
            let (first, second) = (self.trip(first), self.trip(second));
            writeln!(self.out, "startAtStart({first}, {second}, {lag});")?;
        }
        for conflict in form.orders.conflicts.iter().filter(|conflict| conflict.fixed) {
            let (a, b, lag) = (conflict.first, conflict.second, conflict.lag);
            if form.ranges[b].min - form.ranges[a].max < lag {
                let (a, b) = (self.trip(a), self.trip(b));
                writeln!(self.out, "startBeforeStart({a}, {b}, {lag});")?;
            }
        }
        Ok(())
    }

    /// Entered legs can overlap, and their order is fixed, so they stay out of the sequence.
    /// Each other leg is a type of its own, and one more type stands for what ran before them.
    fn duct(&mut self, duct: DuctId, line: &Line) -> io::Result<()> {
        let model = self.form.model;
        let (entered, legs) = line.legs.split_at(model.ducts[duct].entered);
        if legs.is_empty() {
            return Ok(());
        }
        let sequence = format!("\"order.{}\"", self.form.labels.ducts[duct]);
        let (names, types) = (join(legs.iter().map(|&leg| self.leg(leg))), join(0..legs.len()));
        writeln!(self.out, "\n{sequence} = sequenceVar([{names}], [{types}]);")?;
        // With its last argument 0, the matrix binds all pairs and not only neighbors (9).
        let gap = |a: LegId, b: LegId| {
            let (x, y) = (&model.legs[a], &model.legs[b]);
            if a == b { 0 } else { model.lag(a, b) + y.offset - x.offset - x.pump }
        };
        let rows: Vec<_> = legs.iter().map(|&a| join(legs.iter().map(|&b| gap(a, b)))).collect();
        writeln!(
            self.out,
            "noOverlap({sequence}, transitionMatrix(\n  {}), 0);",
            rows.join(",\n  ")
        )?;

        let earlier: Vec<_> = legs.iter().chain(entered.last()).copied().collect();
        let previous = |leg: &str| format!("typeOfPrev({sequence}, {leg}, {})", legs.len());
        for rule in line.rules.iter().filter(|rule| model.legs[rule.second].depth.is_none()) {
            let Some(first) = earlier.iter().position(|&leg| leg == rule.first) else { continue };
            let previous = previous(&self.leg(rule.second));
            match rule.kind {
                RuleKind::Before => {}
                RuleKind::Next => writeln!(self.out, "{previous} == {first};")?,
                RuleKind::NotNext => writeln!(self.out, "{previous} != {first};")?,
            }
        }
        for &b in legs {
            let price = |&a: &LegId| if a == b { 0.0 } else { model.price(a, b) };
            let mut prices: Vec<_> = earlier.iter().map(price).collect();
            prices.resize(legs.len() + 1, model.first_price(b));
            if prices.iter().any(|&price| price > 0.0) {
                let prices = join(prices.iter().map(|price| format!("{price:?}")));
                self.costs.push(format!("element([{prices}], {})", previous(&self.leg(b))));
            }
        }
        Ok(())
    }

    /// A member's slot is the number of members that arrive before it.
    fn pool(&mut self, pool: PoolId, members: &[Member]) -> io::Result<()> {
        let (form, model) = (self.form, self.form.model);
        let slot = |member: &Member| format!("\"slot.{}\"", form.labels.batches[member.batch]);
        for member in members {
            let (name, first, last) = (slot(member), member.slots.start(), member.slots.end());
            writeln!(self.out, "\n{name} = intVar({first}..{last});")?;
            self.values.push(format!("{name} = ({})", member.slot));
            let sooner = members.iter().filter(|other| other.batch != member.batch).map(|other| {
                let (a, b) = (other.batch, member.batch);
                let most = model.batches[b].arrival - model.batches[a].arrival - i64::from(b < a);
                format!("(startOf({}) - startOf({}) <= {most})", self.trip(a), self.trip(b))
            });
            if members.len() > 1 {
                let sooner = join(sooner);
                writeln!(self.out, "{name} == sum([{sooner}]);")?;
            }
        }
        if members.len() > 1 {
            writeln!(self.out, "alldiff([{}]);", join(members.iter().map(slot)))?;
        }
        for bound in slot_bounds(model, pool).iter().filter(|b| b.at.iter().any(Option::is_some)) {
            for member in members {
                let (batch, range) = (&model.batches[member.batch], form.ranges[member.batch]);
                // A slot with no such bound gets one that the batch cannot miss.
                let (after, harmless) = match bound.side {
                    Side::Early => (batch.arrival, range.min),
                    Side::Late => (batch.delivered, range.max),
                };
                let starts = join(bound.at.iter().map(|at| at.map_or(harmless, |at| at - after)));
                let at = format!("element([{starts}], {})", slot(member));
                self.charge(member.batch, bound.side, &at, bound.per_hour(model, batch));
            }
        }
        Ok(())
    }
}
