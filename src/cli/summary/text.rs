//! The summary for people.

use std::fmt;

use super::{NAMED, Summary, TankBreaches};
use crate::cli::layout::{self, fixed, instant, section};
use crate::error::some_of;
use crate::numbers::figure;
use crate::scenario::Calendar;
use crate::stocks::BreachKind;

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (score, proposed) = (&self.score, self.yardsticks.proposed.as_ref());
        let verdict = if score.valid { "valid" } else { "INVALID" };
        let columns =
            [("this plan", score)].into_iter().chain(proposed.map(|it| ("file's order", it)));
        f.write_str(&layout::join([
            Some(format!("The plan is {verdict}. Its objective is {}.", fixed(score.objective))),
            Some(layout::scores(&columns.collect::<Vec<_>>(), false)),
            Some(self.remarks().join("\n")),
            section(
                "Costliest batches",
                &["<batch", ">start", ">cost", "<dearest miss"],
                &self.costliest_batches,
                NAMED,
                |it| {
                    let start = instant(self.calendar, it.start);
                    vec![it.batch.clone(), start, fixed(it.cost), it.missed[0].phrase()]
                },
            ),
            section(
                "Ducts that cause most waiting",
                &["<duct", ">hours", ">batches"],
                &self.waiting_by_duct,
                NAMED,
                |it| vec![it.duct.clone(), fixed(it.hours), it.batches.to_string()],
            ),
            tanks(&self.tanks, self.calendar),
            layout::sentences("Broken rules", &score.broken),
        ]))
    }
}

impl Summary {
    fn remarks(&self) -> Vec<String> {
        let (score, bound) = (&self.score, self.yardsticks.lower_bound);
        let mut floor = format!("No valid plan costs less than {}", fixed(bound));
        if score.valid && score.objective <= bound + bound * 1e-12 {
            floor += ", so this one is optimal";
        } else if score.valid && bound > 0.0 {
            let share = (100.0 * bound / score.objective).floor();
            floor += &format!(": at least {share}% of this cost cannot be avoided");
        }
        let mut remarks = vec![floor + "."];
        match &self.yardsticks.proposed {
            None => remarks.push("No starts fit the file's order, so it has no figures.".into()),
            Some(proposed) if !proposed.valid => remarks.push(format!(
                "The file's order is not valid: {}{}.",
                proposed.broken[0],
                if proposed.broken.len() > 1 { ", and more" } else { "" }
            )),
            Some(_) => {}
        }
        if !score.past_horizon.is_empty() {
            let ids = some_of(score.past_horizon.iter().map(String::as_str));
            remarks.push(format!("Delivered after the horizon: {ids}."));
        }
        remarks
    }
}

/// Each tank's range of stock, and every run-out and overflow.
pub(in crate::cli) fn tanks(tanks: &[TankBreaches], calendar: Calendar) -> Option<String> {
    const SHOWN: usize = 100;
    let titles = ["<node", "<product", ">lowest m³", ">highest m³"];
    let levels = section("Tanks", &titles, tanks, SHOWN, |tank| {
        vec![tank.node.clone(), tank.product.clone(), fixed(tank.lowest), fixed(tank.highest)]
    })?;
    let mut breaches = Vec::new();
    for TankBreaches { node, product, breaches: own, .. } in tanks {
        breaches.extend(own.iter().map(|breach| {
            let verb = if breach.kind == BreachKind::RunOut { "runs out" } else { "overflows" };
            let (from, to) = (minute(calendar, breach.from), minute(calendar, breach.to));
            let volume = figure(breach.volume);
            format!("{product} at {node} {verb} from {from} to {to}, by up to {volume} m³")
        }));
    }
    let listed = layout::sentences("Run-outs and overflows", &breaches);
    Some(layout::join([Some(levels), listed.or(Some("No tank runs out or overflows.".into()))]))
}

fn minute(calendar: Calendar, hours: f64) -> String {
    calendar.show((hours * 60.0).round() / 60.0)
}
