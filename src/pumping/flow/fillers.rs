//! Chooses the product and the volume of a filler.

use super::line_up::{Obstacle, Stage};
use super::push::Feed;
use super::{Fault, Flow, Need};
use crate::ids::{DuctId, ProductId};
use crate::pumping::job::{Job, Task};
use crate::pumping::network::Network;

impl Flow<'_> {
    /// Nothing, if the job's own filler has nothing to do.
    pub(super) fn filler_feed(&mut self, need: Need, job: &Job) -> Result<Option<Feed>, Obstacle> {
        let network = self.network;
        let (duct, given_way, next) = match (need, job.task) {
            (Need::Seal(duct, forward, product), _) => (duct, Some(forward), Some(product)),
            (Need::Pusher(duct, product), _) => (duct, None, product),
            (Need::Job(duct), Task::Fill { .. }) => (duct, Some(job.forward), None),
            (Need::Job(duct), _) => (duct, None, None),
        };
        let line = self.line(duct);
        let (status, pushed) = (line.status, line.foremost_batch());
        let (is_own, forward) = (need == Need::Job(duct), given_way.unwrap_or(status.forward));
        if is_own && given_way.is_none() && pushed.is_none() {
            return Ok(None);
        }
        let way = (duct, forward);
        self.check_inlet(way, next)?;

        let line = &*self.line(duct);
        let filling = status.filling.filter(|_| forward == status.forward);
        let usable = network.fillers(duct);
        let wish = job.filler.filter(|wish| usable.contains(wish));
        let may_enter = |&product: &ProductId| line.seal_needed(network, way, product).is_none();
        let mut choices = wish.into_iter().chain(filling).chain(usable.iter().copied());
        let suits = |product| next.is_none_or(|next| !network.clash(duct, Some(product), next));
        let direct = choices.clone().find(|&product| suits(product) && may_enter(&product));
        let seal = network.ducts[duct].way(forward).seal;
        let chosen = match (need, job.task) {
            (Need::Seal(.., next), _) => match direct {
                Some(product) => {
                    Some((product, line.seal_needed(network, way, next).unwrap_or(seal)))
                }
                None => first_of_several(network, duct, next, may_enter).map(|first| (first, seal)),
            },
            (Need::Job(_), Task::Fill { volume }) => direct.map(|product| (product, volume)),
            _ => (direct.or_else(|| choices.find(may_enter)))
                .map(|product| (product, network.ducts[duct].volume)),
        };
        let Some((product, volume)) = chosen else {
            return match (need, pushed) {
                (Need::Seal(.., next), _) => Err(Obstacle::Fault(Fault::NoSeal(duct, next))),
                (Need::Pusher(..), Some(leg)) => Err(Obstacle::Fault(Fault::NoPusher(leg))),
                _ if is_own && !job.is_past => Ok(None),
                _ => Err(Obstacle::Fault(Fault::Past(duct, job.release))),
            };
        };
        let stage = Stage { duct, forward, leg: None, product, enters: filling != Some(product) };
        let release = if is_own { job.release } else { job.release - job.lead };
        Ok(Some(Feed { stage, volume, release, is_own }))
    }
}

/// Where no one filler may touch both sides: the first of the shortest chain that leads to `next`.
fn first_of_several(
    network: &Network,
    duct: DuctId,
    next: ProductId,
    may_enter: impl Fn(&ProductId) -> bool,
) -> Option<ProductId> {
    let (mut reached, mut others) = (vec![next], network.fillers(duct).to_vec());
    while !reached.is_empty() {
        let touches = |&product: &ProductId| {
            reached.iter().any(|&later| !network.clash(duct, Some(product), later))
        };
        (reached, others) = others.into_iter().partition(touches);
        if let Some(first) = reached.iter().copied().find(&may_enter) {
            return Some(first);
        }
    }
    None
}
