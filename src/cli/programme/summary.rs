//! The summary of a programme, as `pump`, `schedule` and `score` print it.

use ductseq::{Calendar, Problem, Programme, ProgrammeScore, ProgrammeSummary, Result};
use serde::Serialize;

use super::super::layout::{self, fixed, instant, section, signed};
use super::super::{output, summary as plans};
use crate::numbers::{count, figure, whole_minutes};

/// Rows of each list in the text.
const SHOWN: usize = 10;

#[derive(Serialize)]
pub struct Summary {
    #[serde(flatten)]
    pub facts: ProgrammeSummary,
    #[serde(skip)]
    calendar: Calendar,
}

pub fn summary(problem: &Problem, programme: &Programme) -> Result<Summary> {
    Ok(Summary { facts: problem.programme_summary(programme)?, calendar: problem.calendar() })
}

pub fn print_summary(json: bool, problem: &Problem, programme: &Programme) -> Result<()> {
    summary(problem, programme)?.print(json)
}

/// For a command that prints no summary, so that a programme that cannot be run never passes in
/// silence.
pub fn warn_of_tanks(problem: &Problem, programme: &Programme) -> Result<()> {
    if let Some(outside) = plans::outside(&problem.replay(programme)?.stocks) {
        output::note(format_args!("warning: the programme cannot be run as it stands: {outside}"));
    }
    Ok(())
}

impl Summary {
    pub fn print(&self, json: bool) -> Result<()> {
        if json { output::print_json(self) } else { output::print(self.text()) }
    }

    pub fn text(&self) -> String {
        let Self { facts: facts @ ProgrammeSummary { score, .. }, calendar } = self;
        let broken = broken_rules("Broken rules", score);
        if let Some(hours) = score.halted_at {
            let verdict = format!(
                "The programme is INVALID. It cannot be followed past {}, so it has no figures.",
                calendar.show(hours)
            );
            return layout::join([Some(verdict), broken]);
        }
        let extent = facts.last_row_ends.map_or("It has no rows.".into(), |end| {
            let end = calendar.show(whole_minutes(end));
            format!("It has {}, and ends at {end}.", count(facts.rows, "row", "rows"))
        });
        let verdict = plans::verdict("programme", score.valid, score.objective, &facts.tanks);
        let parts = [
            Some(format!("{verdict} {extent}")),
            broken,
            plans::alerts(&facts.alerts),
            plans::tanks(&facts.tanks, *calendar),
            Some(scores(None, score)),
        ];
        layout::join(parts.into_iter().chain(self.lists()))
    }

    fn lists(&self) -> [Option<String>; 4] {
        let (facts, at) = (&self.facts, |hours| instant(self.calendar, hours));
        let titles = ["<node", "<product", ">m³", ">first at", "<from"];
        let mut needs: Vec<_> = facts.fillers_needed.iter().collect();
        needs.sort_by(|a, b| {
            b.from_outside.cmp(&a.from_outside).then(b.volume.total_cmp(&a.volume))
        });
        let fillers = section("Fillers needed", &titles, &needs, SHOWN, |it| {
            let source = if it.from_outside { "outside the plan" } else { "its tank" };
            vec![it.node.clone(), it.product.clone(), fixed(it.volume), at(it.first), source.into()]
        });
        let titles = ["<batch", ">cost", "<mostly for"];
        let costly = section("Costliest batches", &titles, &facts.costliest_batches, SHOWN, |it| {
            let dearest =
                it.missed.first().filter(|miss| miss.cost > 0.0).map(|miss| miss.phrase());
            vec![it.id.clone(), fixed(it.cost), dearest.unwrap_or(count(it.stops, "stop", "stops"))]
        });
        let titles = ["<batch", "<duct", ">from", ">hours", "<moved on by"];
        let stands =
            section("Batches that stand longest", &titles, &facts.longest_stands, SHOWN, |it| {
                let moved_by = it.moved_by.clone().unwrap_or("nothing".into());
                vec![it.batch.clone(), it.duct.clone(), at(it.from), fixed(it.hours), moved_by]
            });
        let titles = ["<batch", "<product", ">m³", "<ducts"];
        let left = section("Left in the line", &titles, &facts.left_in_line, SHOWN, |it| {
            vec![it.batch.clone(), it.product.clone(), fixed(it.volume), it.ducts.join(", ")]
        });
        [fillers, costly, stands, left]
    }
}

pub(super) fn broken_rules(title: &str, score: &ProgrammeScore) -> Option<String> {
    const SHOWN_RULES: usize = 40;
    let mut lines: Vec<String> = score.broken.iter().take(SHOWN_RULES).cloned().collect();
    let more = score.broken.len() - lines.len();
    lines.extend((more > 0).then(|| format!("and {more} more, which --json lists")));
    layout::sentences(title, &lines)
}

/// The objective, its groups and the counts behind them, beside those of any older programme.
pub(super) fn scores(old: Option<&ProgrammeScore>, new: &ProgrammeScore) -> String {
    let before = old.map(figures);
    let rows = figures(new).into_iter().enumerate().map(|(at, (name, value, show))| {
        let Some(was) = before.as_ref().map(|before| before[at].1) else {
            return vec![name, show(value)];
        };
        vec![name, show(was), show(value), signed(value - was)]
    });
    let titles: &[_] =
        if old.is_some() { &["<", ">old", ">new", ">change"] } else { &["<", ">this programme"] };
    layout::table(titles, rows)
}

type Figure = (String, f64, fn(f64) -> String);

fn figures(score: &ProgrammeScore) -> Vec<Figure> {
    let costs = score.groups.named().map(|(name, cost)| (format!("  {name}"), cost));
    let volumes =
        [("m³ outside capacity".into(), score.outside), ("m³ of filler".into(), score.filler)];
    let amounts = [("objective".into(), score.objective)].into_iter().chain(costs).chain(volumes);
    let mut figures: Vec<_> =
        amounts.map(|(name, value)| -> Figure { (name, value, fixed) }).collect();
    let counts = [("reversals", score.reversals), ("seals", score.seals), ("stops", score.stops)];
    figures.extend(counts.map(|(name, number)| -> Figure { (name.into(), number as f64, figure) }));
    figures
}
