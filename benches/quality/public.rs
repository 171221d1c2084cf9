//! `solve` on other people's benchmarks, from folders that the user names.

use crate::bench::{Bench, Result, write_json};
use crate::{best_known, sequencing};

pub fn print(bench: &Bench) -> Result<()> {
    if bench.args.public.is_empty() {
        return Err("name a folder of public instances with --public".into());
    }
    let mut cases = Vec::new();
    for folder in &bench.args.public {
        cases.extend(best_known::cases(bench, folder, "")?);
    }
    for case in cases.iter_mut().filter(|case| !case.file.exists()) {
        let missing = format!("{} is missing, and no --reference converts it", case.file.display());
        let scenario =
            bench.run(bench.peer("from_public.py").ok_or(missing)?.arg(&case.name))?.json;
        case.file = bench.scratch(&format!("{}.json", case.name));
        write_json(&case.file, &scenario)?;
    }
    sequencing::print(bench, "Public instances", cases, &[10.0])
}
