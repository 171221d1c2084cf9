//! What stands in each duct at `now`.

use index_vec::{IndexVec, index_vec};

use super::{Network, TRACE, exact};
use crate::ids::{DuctId, LegId};
use crate::pumping::flow::{Fault, Line, Slug};

/// The part of a duct that one batch fills, in m³ from its inlet.
#[derive(Clone, Copy)]
struct Stretch {
    leg: LegId,
    tail: f64,
    head: f64,
    /// The m³ that have yet to enter.
    behind: f64,
}

impl Network<'_> {
    /// Fails if the linefill has broken a rule already.
    pub fn lines_at_now(&self) -> Result<Vec<Line>, Fault> {
        let mut stretches: IndexVec<DuctId, _> = index_vec![Vec::new(); self.ducts.len()];
        for id in self.batches.indices() {
            let batch = self.checked.batch(id);
            let mut reach = batch.head.unwrap_or(0.0);
            for leg in self.legs_of(id) {
                let duct = self.legs[leg].duct;
                let (volume, behind) = (self.checked.duct(duct).volume, batch.volume - reach);
                let (tail, head) = ((-behind).max(0.0), reach.min(volume));
                let is_passing = volume == 0.0 && reach > TRACE && behind > TRACE;
                if head - tail > TRACE || is_passing {
                    let (tail, head) = (exact(tail), exact(head));
                    stretches[duct].push(Stretch { leg, tail, head, behind });
                }
                reach -= volume;
            }
        }
        stretches.into_iter_enumerated().map(|(duct, all)| self.fill(duct, all)).collect()
    }

    fn fill(&self, duct: DuctId, mut stretches: Vec<Stretch>) -> Result<Line, Fault> {
        stretches.sort_by(|a, b| b.head.total_cmp(&a.head));
        let mut line = Line::default();
        let mut reached = self.ducts[duct].volume;
        for Stretch { leg: id, tail, head, behind } in stretches {
            let leg = &self.legs[id];
            let batch = (!self.checked.batch(leg.batch).is_filler()).then_some(id);
            let volume = head.min(reached) - tail;
            line.slugs.push(Slug::unnamed(reached - head));
            line.slugs.push(Slug { volume, leg: batch, product: Some(leg.product) });
            reached = tail;
            line.status.flowed = Some(leg.forward);
            if batch.is_some() {
                if let Some(rule) = line.rule_against(self, id) {
                    return Err(Fault::Rule(rule));
                }
                line.note_entry(self, id);
                line.status.open = behind > TRACE;
            }
        }
        line.slugs.push(Slug::unnamed(reached));
        line.slugs.retain(|slug| slug.volume > TRACE);

        let (last, now) = (self.checked.last_flow(duct), self.checked.now_hours());
        let status = &mut line.status;
        status.forward = status.flowed.or(last.map(|last| last.forward)).unwrap_or(true);
        status.flowed = last.map(|last| last.forward).or(status.flowed);
        status.last_product = status.last_product.or(last.and_then(|last| last.product));
        (status.fed, status.free) = last.map_or((now, now), |last| (last.fed, last.until));
        line.restart_trail(self, duct);
        Ok(line)
    }
}
