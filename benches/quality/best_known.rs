//! A folder's best known values, in best.tsv, and their plans, in best/.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::bench::{Bench, Result, number, read_json, write_json};

/// Values are written with two decimals.
const LEAST_GAIN: f64 = 0.01;

pub struct Case {
    pub name: String,
    pub file: PathBuf,
    pub best: f64,
    folder: PathBuf,
}

/// best.tsv has a header, then each scenario's name and best known value.
pub fn cases(bench: &Bench, folder: &Path, prefix: &str) -> Result<Vec<Case>> {
    let case = |line: &str| {
        let mut cells = line.split('\t');
        let (name, best) = (cells.next()?.to_owned(), cells.next()?.parse().ok()?);
        let (file, folder) = (folder.join(format!("{name}.json")), folder.to_owned());
        (name.starts_with(prefix) && bench.picks(&name)).then_some(Case {
            name,
            file,
            best,
            folder,
        })
    };
    Ok(std::fs::read_to_string(folder.join("best.tsv"))?.lines().skip(1).filter_map(case).collect())
}

impl Case {
    /// Makes the plan in this file the best known, if it is better and the folder keeps plans.
    pub fn keep_if_better(&mut self, plan: &Path) -> Result<()> {
        let (plan, plans) = (read_json(plan)?, self.folder.join("best"));
        let objective = number(&plan, "/objective")?;
        if objective > self.best - LEAST_GAIN || !plans.is_dir() {
            return Ok(());
        }
        let start = |batch: &Value| json!({"id": batch["id"], "start": batch["start"]});
        let batches = Vec::from_iter(plan["batches"].as_array().into_iter().flatten().map(start));
        let plan = json!({"format": 1, "objective": objective, "batches": batches});
        write_json(&plans.join(format!("{}.json", self.name)), &plan)?;

        let (table, value) = (self.folder.join("best.tsv"), format!("{objective:.2}"));
        let line = |line: &str| {
            let mut cells = Vec::from_iter(line.split('\t'));
            if cells[0] == self.name {
                cells[1] = &value;
            }
            cells.join("\t") + "\n"
        };
        let lines: String = std::fs::read_to_string(&table)?.lines().map(line).collect();
        self.best = value.parse()?;
        Ok(std::fs::write(table, lines)?)
    }
}
