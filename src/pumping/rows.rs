//! Writes a list of jobs out as a programme.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::draft::{Draft, Setting};
use super::flow::Row;
use super::job::Job;
use crate::ids::DuctId;
use crate::programme::{Filler, Programme, Pumping};

/// The jobs' rows after those of `past`, which stands for the jobs that have happened.
pub(super) fn programme(setting: &Setting, jobs: &[Job], past: &Programme) -> Programme {
    let (network, draft) = (setting.network, Draft::new(setting, jobs));
    let scenario = &network.checked.scenario;
    let all = draft.turns.iter().flat_map(|turn| &turn.outcome.rows);
    let mut rows: Vec<&Row> = all.filter(|row| !row.is_past).collect();
    rows.sort_by(|a, b| a.begin.total_cmp(&b.begin));

    let batches = scenario.batches.iter().map(|batch| &batch.id);
    let taken: FxHashSet<_> = batches.chain(past.fillers.iter().map(|filler| &filler.id)).collect();
    let mut names = (1usize..).map(|number| format!("F{number}")).filter(|id| !taken.contains(id));
    let mut filling: IndexVec<DuctId, _> = index_vec![String::new(); network.ducts.len()];
    let mut programme = Programme::new(past.fillers.clone(), past.pumpings.clone());
    for row in rows {
        if row.sent.batch.is_none() && row.sent.begins {
            filling[row.duct] = names.next().unwrap_or_default();
            let origin = network.ducts[row.duct].way(row.forward).inlet;
            programme.fillers.push(Filler::new(
                &filling[row.duct],
                &scenario.products[row.product.index()].id,
                &scenario.ducts[row.duct.index()].id,
                &scenario.nodes[origin.index()].id,
            ));
        }
        let id = row.sent.batch.map_or(&filling[row.duct], |id| &network.checked.batch(id).id);
        programme.pumpings.push(Pumping::new(id, row.begin, row.end, row.volume));
    }
    programme
}
