//! Carries rules, surges and pools over a cut. What is spent goes, and what still binds stays.

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::carry::Instants;
use super::cut::{Cut, Rest, nodes_along};
use super::facts::METER_SLACK;
use crate::error::Diagnostic;
use crate::ids::{BatchId, DuctId};
use crate::scenario::{
    Band, Batch, Checked, Pool, Rule, RuleKind, Scenario, Surge, VOLUME_SLACK, Window, Windows,
};

pub(super) struct Links<'a> {
    pub checked: &'a Checked,
    pub cut: &'a Cut,
    pub rests: &'a IndexVec<BatchId, Rest>,
    pub instants: Instants<'a>,
}

/// Where a batch is, as one duct of its route sees it.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Coming,
    Within,
    Left,
}

/// One duct's batches, each list in order.
#[derive(Default)]
struct Queue {
    entered: Vec<BatchId>,
    coming: Vec<BatchId>,
}

impl Links<'_> {
    /// The scenario's batches are still in their old places.
    pub fn carry(&self, scenario: &mut Scenario, warnings: &mut Vec<Diagnostic>) {
        let (rules, mut queues) = (std::mem::take(&mut scenario.rules), FxHashMap::default());
        for rule in rules {
            match self.rule(&rule, &mut queues) {
                Ok(rest) => scenario.rules.extend(rest),
                Err(duct) => warnings.push(self.broken(&rule, duct)),
            }
        }
        scenario.surges.retain(|surge| self.still_ties(surge));
        self.checked.scenario.surges.iter().for_each(|surge| self.keep_hold(surge, scenario));
        self.pools(scenario);
    }

    fn batch(&self, id: &str) -> BatchId {
        self.checked.names.batches[id]
    }

    fn stage(&self, batch: BatchId, duct: DuctId) -> Option<Stage> {
        let hops = &self.checked.routes[batch].hops;
        let at = hops.iter().position(|hop| hop.duct == duct && !hop.left)?;
        let (rest, nodes) = (self.rests[batch], nodes_along(self.checked, batch));
        Some(if rest.is_delivered() || rest.head - rest.volume >= nodes[at + 1] - VOLUME_SLACK {
            Stage::Left
        } else if rest.head > nodes[at] + VOLUME_SLACK {
            Stage::Within
        } else {
            Stage::Coming
        })
    }

    fn queue(&self, duct: DuctId) -> Queue {
        let known = self.cut.orders.get(&self.checked.duct(duct).id).into_iter().flatten();
        let known = known.filter_map(|id| self.checked.names.batches.get(id).copied());
        let (mut queue, mut seen) = (Queue::default(), FxHashSet::default());
        for batch in known.chain(self.rests.indices()).filter(|&batch| seen.insert(batch)) {
            match self.stage(batch, duct).filter(|_| !self.checked.batch(batch).is_filler()) {
                Some(Stage::Coming) => queue.coming.push(batch),
                Some(_) => queue.entered.push(batch),
                None => {}
            }
        }
        queue
    }

    /// What is left of a rule. The error is a duct in which what happened has broken it.
    fn rule(
        &self,
        rule: &Rule,
        queues: &mut FxHashMap<DuctId, Queue>,
    ) -> Result<Vec<Rule>, DuctId> {
        let (first, second) = (self.batch(&rule.first), self.batch(&rule.second));
        let (mut still_binds, mut heirs) = (false, Vec::new());
        for duct in self.checked.routes[first].legs().map(|hop| hop.duct) {
            let name = &self.checked.duct(duct).id;
            let stages = self.stage(first, duct).zip(self.stage(second, duct));
            let Some(stages) = stages.filter(|_| rule.duct.as_ref().is_none_or(|it| it == name))
            else {
                continue;
            };
            if stages == (Stage::Coming, Stage::Coming) {
                still_binds = true;
                continue;
            }
            let Queue { entered, coming } = queues.entry(duct).or_insert_with(|| self.queue(duct));
            let [a, b] = [first, second].map(|batch| entered.iter().position(|&it| it == batch));
            let (follows, is_last) =
                (a.map(|a| a + 1) == b, a.map(|a| a + 1) == Some(entered.len()));
            let kept = match rule.kind {
                RuleKind::Before => b.is_none() || (a.is_some() && a < b),
                RuleKind::Next => follows || is_last && b.is_none(),
                RuleKind::NotNext => !follows,
            };
            if !kept {
                return Err(duct);
            }
            let before = |a: BatchId, b: BatchId| {
                let [a, b] = [a, b].map(|batch| &*self.checked.batch(batch).id);
                Rule { duct: Some(name.clone()), ..Rule::new(RuleKind::Before, a, b) }
            };
            // Once `first` has left, no rule can name it, so others say who enters next.
            let mut others = coming.iter().copied().filter(|&other| other != second);
            match (stages, rule.kind) {
                ((Stage::Within, Stage::Coming), _) => still_binds = true,
                ((Stage::Left, Stage::Coming), RuleKind::Next) => {
                    heirs.extend(others.map(|other| before(second, other)));
                }
                ((Stage::Left, Stage::Coming), RuleKind::NotNext) if is_last => {
                    heirs.extend(others.next().map(|other| before(other, second)));
                }
                _ => {}
            }
        }
        Ok(still_binds.then(|| rule.clone()).into_iter().chain(heirs).collect())
    }

    fn broken(&self, rule: &Rule, duct: DuctId) -> Diagnostic {
        let demand = match rule.kind {
            RuleKind::Before => "precede",
            RuleKind::Next => "directly precede",
            RuleKind::NotNext => "not directly precede",
        };
        let (first, second, duct) = (&rule.first, &rule.second, &self.checked.duct(duct).id);
        Diagnostic::warning(format!(
            "the rule that {first} must {demand} {second} was broken in duct {duct}"
        ))
        .detail("that has happened, so the rule is dropped")
    }

    fn still_ties(&self, surge: &Surge) -> bool {
        let [first, second] = [&surge.first, &surge.second].map(|id| self.rests[self.batch(id)]);
        if self.cut.has_started(&surge.second) || first.is_delivered() {
            return false;
        }
        let given = self.checked.batch(self.batch(&surge.first)).volume;
        // Ducts of no volume hold no linefill, and a programme would not see all that is in the tank.
        let is_lost =
            first.head == 0.0 || self.cut.fillers.is_some() && second.volume < given - METER_SLACK;
        surge.hold_hours.is_some() || first.volume == given || !is_lost
    }

    /// A batch that waits in a tank for its hold keeps its time when the batch before it has gone.
    fn keep_hold(&self, surge: &Surge, scenario: &mut Scenario) {
        let is_waiting = self.rests[self.batch(&surge.first)].is_delivered()
            && !self.cut.has_started(&surge.second);
        let first = self.cut.batches.get(&surge.first).filter(|_| is_waiting);
        let Some((first, hold)) = first.zip(surge.hold_hours) else { return };
        let second = &mut scenario.batches[self.batch(&surge.second).index()];
        if self.cut.fillers.is_some() {
            let (due, window) = (first.delivery + hold, second.send.band(Band::Capacity));
            if due > self.cut.now && window.available.is_none_or(|it| self.checked.hours(it) < due)
            {
                second.send.capacity =
                    Some(Window::new(Some(self.instants.at(due)), window.critical));
            }
            return;
        }
        let round = crate::check::Rounding { steps_per_hour: self.checked.steps_per_hour() };
        let due = round.nearest(first.delivery) + round.up(hold);
        if due >= round.nearest(self.cut.now) {
            second.pinned = second.pinned.or(Some(self.instants.at(round.hours(due))));
        }
    }

    fn ends_in(&self, filler: &Batch, pool: &Pool) -> bool {
        let duct = self.checked.duct(self.checked.names.ducts[&filler.route[0]]);
        let end = if duct.from == filler.origin { &duct.to } else { &duct.from };
        (end, &filler.product) == (&pool.node, &pool.product)
    }

    /// Delivered members take their slots with them. A batch whose surge has ended joins the pool,
    /// with its own windows as its slot.
    fn pools(&self, scenario: &mut Scenario) {
        let checked = self.checked;
        let passing: FxHashSet<_> = scenario.surges.iter().map(|surge| &surge.first).collect();
        let freed = checked.scenario.surges.iter().filter(|surge| !passing.contains(&surge.first));
        let freed: Vec<_> = freed.map(|surge| self.batch(&surge.first)).collect();
        let arrival = |batch: BatchId| {
            self.cut.batches.get(&checked.batch(batch).id).map_or(f64::INFINITY, |it| it.arrival)
        };
        for (pool, mut members) in scenario.dynamic_windows.iter_mut().zip(checked.pool_members()) {
            let joins = |&batch: &BatchId| {
                checked.names.nodes[&pool.node] == checked.routes[batch].destination()
                    && checked.batch(batch).product == pool.product
            };
            let joining: Vec<_> = freed.iter().copied().filter(joins).collect();
            members.extend(&joining);
            // In a programme, a filler takes no slot.
            members.retain(|&it| self.cut.fillers.is_none() || !checked.batch(it).is_filler());
            let left = members.iter().filter(|&&it| !self.rests[it].is_delivered()).count();
            members.sort_by(|&a, &b| arrival(a).total_cmp(&arrival(b)).then(a.cmp(&b)));
            let mut slots = std::mem::take(&mut pool.slots).into_iter();
            for batch in members {
                let own = joining.contains(&batch).then(|| checked.batch(batch).receive);
                let slot = own.or_else(|| slots.next());
                pool.slots.extend(slot.filter(|_| !self.rests[batch].is_delivered()));
            }
            pool.slots.extend(slots);
            if let Some(fillers) = &self.cut.fillers {
                // Yet a scenario is sound only with a slot for each, so they get blank ones.
                let needed = left + fillers.iter().filter(|it| self.ends_in(it, pool)).count();
                let used =
                    pool.slots.iter().rposition(|slot| !slot.is_empty()).map_or(0, |at| at + 1);
                pool.slots.resize(needed.max(used), Windows::default());
            }
        }
        scenario.dynamic_windows.retain(|pool| !pool.slots.is_empty());
    }
}
