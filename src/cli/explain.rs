//! `ductseq explain`.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{
    Calendar, Diagnostic, Explanation, Journey, Moment, Problem, Programme, Result, Way,
};

use super::layout::{self, fixed, instant, section};
use super::{output, paths, programme, summary};
use crate::numbers::{figure, volume};

/// Show one batch's times, tanks and costs, and the chain of causes that holds it where it is
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq explain month.json month.plan.json B120")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The plan, or a programme
    plan: PathBuf,
    /// The batch's id
    batch: String,
    /// The time as of which the plan was made [default: the plan's `now`, or the scenario's]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    now: Option<String>,
    /// Print the explanation as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let problem = paths::load_problem_of(&args.scenario, &args.plan)?;
    if Programme::is_at(&args.plan) {
        if args.now.is_some() {
            let error = Diagnostic::error("--now takes a plan, and this is a programme");
            return Err(error
                .help("leave it out: a programme begins at the scenario's `now`")
                .into());
        }
        return programme::explain(&problem, &args.plan, &args.batch, args.json);
    }
    let mut plan = paths::load_plan(&problem, &args.plan)?;
    if let Some(now) = &args.now {
        let now = hour_of(now, problem.calendar()).map_err(|error| error.place("--now"))?;
        output::warn(out_of_period(&problem, now).as_slice());
        plan.set_now(now);
    }
    let explanation = problem.explain(&plan, &args.batch)?;
    if args.json {
        output::print_json(&explanation)?;
    } else {
        output::print(text(&explanation, problem.calendar()))?;
    }
    problem.score(&plan)?.require_valid()?;
    Ok(ExitCode::SUCCESS)
}

fn hour_of(text: &str, calendar: Calendar) -> std::result::Result<f64, Diagnostic> {
    let moment = Moment::parse_typed(text).map_err(|error| error.diagnostics()[0].clone())?;
    Some(calendar.hours(moment)).filter(|hours| !hours.is_nan()).ok_or_else(|| {
        Diagnostic::error(format!("{moment} is a date, but the scenario has no `start`"))
            .help("give hours from hour 0")
    })
}

/// Such a time is most often a slip, as in its year.
fn out_of_period(problem: &Problem, now: f64) -> Option<Diagnostic> {
    let (survey, calendar) = (problem.survey(), problem.calendar());
    let period = [survey.now_hours, survey.horizon_hours];
    (now < period[0] || now > period[1]).then(|| {
        let [from, to] = period.map(|hours| calendar.show(hours));
        Diagnostic::warning(format!("--now is outside the scenario's time, {from} to {to}"))
    })
}

fn text(explanation: &Explanation, calendar: Calendar) -> String {
    let Explanation { journey, windows, missed, tanks, .. } = explanation;
    let cell = |hours: f64| instant(calendar, hours);
    let titles = ["<group", "<band", ">available", ">begins", ">ends", ">critical"];
    let windows_shown = section("Windows", &titles, windows, usize::MAX, |row| {
        let times = [row.available, Some(row.begins), Some(row.ends), row.critical];
        let times = times.map(|time| time.map_or("-".into(), cell));
        [row.group.name(), row.band.name()].map(String::from).into_iter().chain(times).collect()
    });
    let titles = ["<node", ">m³", ">begins", ">ends", ">stock before", ">stock after"];
    let tanks = section("Tanks", &titles, tanks, usize::MAX, |it| {
        let [before, after] =
            [it.stock_before, it.stock_after].map(|it| it.map_or("-".into(), fixed));
        vec![
            it.node.clone(),
            layout::signed(it.volume),
            cell(it.begins),
            cell(it.ends),
            before,
            after,
        ]
    });
    let title = format!("It costs {}", fixed(explanation.cost));
    let costs = section(&title, &[">cost", "<window"], missed, usize::MAX, |window| {
        vec![fixed(window.cost), window.phrase()]
    });
    let why = match (explanation.way, explanation.waiting_hours) {
        (Way::Later, _) => "Why it does not start later".into(),
        (Way::Sooner, 0.0) => "Why it does not start sooner".into(),
        (Way::Sooner, hours) => {
            format!("Why it does not start {} h sooner, as it would alone", figure(hours))
        }
    };
    layout::join([
        Some(heading(journey, calendar)),
        summary::alerts(&explanation.alerts),
        route(journey, calendar),
        tanks,
        windows_shown,
        costs.or((!windows.is_empty()).then(|| "It misses no window.".into())),
        layout::sentences(&why, &explanation.chain),
    ])
}

fn heading(journey: &Journey, calendar: Calendar) -> String {
    let Journey { batch, product, .. } = journey;
    let [start, arrival, end] =
        [journey.start, journey.arrival, journey.delivered].map(|at| calendar.show(at));
    let (amount, rate) = (volume(journey.volume), figure(journey.rate));
    let kind = if journey.linefill { ", in the line when the plan begins" } else { "" };
    let slot = journey.slot.map(|slot| format!(" It takes slot {slot} of its pool."));
    format!(
        "{batch}: {amount} of {product} at {rate} m³/h{kind}\n\
         It starts at {start}, arrives at {arrival} and is delivered at {end}.{}",
        slot.unwrap_or_default()
    )
}

fn route(journey: &Journey, calendar: Calendar) -> Option<String> {
    let titles = ["<duct", "<from", "<to", ">head in", ">tail out", "<after"];
    section("Route", &titles, &journey.legs, usize::MAX, |leg| {
        let ahead = [
            leg.after.as_deref(),
            leg.reversal.then_some("a reversal"),
            leg.seal.then_some("a seal"),
        ];
        let ahead = ahead.into_iter().flatten().collect::<Vec<_>>().join(", ");
        let [head_in, tail_out] = [leg.head_in, leg.tail_out].map(|at| instant(calendar, at));
        vec![leg.duct.clone(), leg.from.clone(), leg.to.clone(), head_in, tail_out, ahead]
    })
}
