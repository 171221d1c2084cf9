//! What must hold of anything that was read. Each function panics if it does not.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use ductseq::{
    Budget, Error, ExportFormat, ExportOptions, Plan, Problem, Programme, Solution, SolveOptions,
    Strategy,
};

use crate::files::scratch;

const MOVES: u64 = 60;

/// A short search. The input chooses its seed and strategy, so that a failure repeats.
pub fn options(input: &[u8]) -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(MOVES));
    options.seed = BuildHasherDefault::<DefaultHasher>::default().hash_one(input);
    options.strategy =
        [Strategy::Portfolio, Strategy::Anneal, Strategy::Tabu][(options.seed % 3) as usize];
    options.threads = 1;
    options
}

/// The value, unless it was refused with a cause.
pub fn accepted<T>(result: Result<T, Error>) -> Option<T> {
    let has_cause = |error: &Error| error.diagnostics().iter().any(|found| found.is_error());
    result.inspect_err(|error| assert!(has_cause(error), "no cause in: {error}")).ok()
}

/// A search may find no plan, but never one that the checker turns down.
pub fn searched<T>(result: Result<T, Error>) -> Option<T> {
    if let Err(error) = &result {
        let blames_plan = |message: &str| message.ends_with("breaks hard rules");
        assert!(!error.diagnostics().iter().any(|found| blames_plan(found.message())), "{error}");
    }
    accepted(result)
}

/// Solves the problem or is refused. Now and then the plan also goes through a file, or is pumped.
pub fn solves(problem: &Problem, options: &SolveOptions) {
    let Some(solution) = searched(problem.solve(options)) else { return };
    is_sound(problem, &solution);
    match options.seed % 32 {
        0 | 1 => survives_saving(problem, &solution.plan, "saved.json"),
        2 | 3 => survives_saving(problem, &solution.plan, "saved.csv"),
        4 => survives_export(problem, &solution.plan, ExportFormat::Mps),
        5 => survives_export(problem, &solution.plan, ExportFormat::CpSat),
        6 => survives_export(problem, &solution.plan, ExportFormat::Cpo),
        7..16 => {
            let pumped = searched(problem.pump_from(&solution.plan, options));
            pumped.inspect(|pumped| is_valid_programme(problem, &pumped.programme));
        }
        _ => {}
    }
}

pub fn is_sound(problem: &Problem, solution: &Solution) {
    let score = problem.score(&solution.plan).unwrap();
    assert!(score.valid && score.objective.is_finite(), "{score:?}");
    assert_eq!(score.objective, solution.score.objective);
}

pub fn is_valid_programme(problem: &Problem, programme: &Programme) {
    let score = problem.score_programme(programme).unwrap();
    assert!(score.valid && score.objective.is_finite(), "{score:?}");
}

fn survives_saving(problem: &Problem, plan: &Plan, name: &str) {
    let path = scratch().join(name);
    problem.save_plan(plan, &path).unwrap();
    let read = problem.load_plan(&path).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(problem.score(&read).unwrap().objective, problem.score(plan).unwrap().objective);
}

fn survives_export(problem: &Problem, plan: &Plan, format: ExportFormat) {
    let exported = accepted(problem.export(plan, &ExportOptions::new(format), scratch()));
    if let (Some(exported), ExportFormat::Mps) = (exported, format) {
        let imported = problem.import(&exported.files[1]).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(imported.score.objective, exported.plan_objective);
    }
}
