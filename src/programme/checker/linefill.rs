//! The state at `now`: the linefill, the unnamed fill around it, and each duct's `last`.

use index_vec::{IndexVec, index_vec};

use super::faults::Faults;
use super::line::Line;
use super::lookups::Lookups;
use super::{Network, Parcel, RouteStep};
use crate::ids::DuctId;
use crate::programme::history::{History, Standing};
use crate::programme::plug::{Plug, Stretch};
use crate::programme::{Content, ContentKind, ParcelId, VOLUME_TOLERANCE};
use crate::scenario::Checked;

/// The part of a duct that a batch fills, in m³ from the batch's inlet.
#[derive(Clone, Copy)]
struct Filling {
    parcel: ParcelId,
    hop: usize,
    tail: f64,
    head: f64,
}

impl<'a> Network<'a> {
    pub(super) fn at_now(checked: &'a Checked) -> Self {
        let scenario = &checked.scenario;
        let mut network = Self {
            checked,
            lookups: Lookups::new(checked),
            parcels: IndexVec::new(),
            lines: IndexVec::new(),
            at_now: Vec::new(),
            rows: Vec::new(),
            running: index_vec![Vec::new(); scenario.nodes.len()],
            ramps: vec![Vec::new(); scenario.tanks.len()],
            passes: 0,
            reversals: 0,
            seals: 0,
            faults: Faults::default(),
        };
        for (duct, fillings) in network.add_batches().into_iter_enumerated() {
            let line = network.lay(duct, fillings);
            network.lines.push(line);
        }
        let batches = network.parcels.iter().take(scenario.batches.len());
        network.at_now = batches.map(|batch| (batch.unsent, batch.undelivered)).collect();
        network
    }

    fn add_batches(&mut self) -> IndexVec<DuctId, Vec<Filling>> {
        let checked = self.checked;
        let mut fillings: IndexVec<DuctId, _> =
            index_vec![Vec::new(); checked.scenario.ducts.len()];
        for (batch, route) in checked.scenario.batches.iter().zip(&checked.routes) {
            let mut ahead = batch.head.unwrap_or(0.0);
            let (kind, unsent) = match batch.is_filler() {
                true => (ContentKind::Filler, 0.0),
                false => (ContentKind::Batch, (batch.volume - ahead).max(0.0)),
            };
            let (id, product) = (Some(batch.id.clone()), Some(batch.product.clone()));
            let parcel = self.parcels.push(Parcel::new(
                Content { kind, id, product },
                Some(checked.names.products[&batch.product]),
                route.hops.iter().map(|hop| RouteStep::new(hop.duct, hop.forward)).collect(),
                unsent,
            ));
            for (hop, duct) in route.hops.iter().map(|hop| hop.duct).enumerate() {
                let room = checked.duct(duct).volume;
                let (tail, head) = ((ahead - batch.volume).max(0.0), ahead.min(room));
                let straddles = VOLUME_TOLERANCE < ahead && ahead < batch.volume - VOLUME_TOLERANCE;
                if head - tail > VOLUME_TOLERANCE || (room == 0.0 && straddles) {
                    fillings[duct].push(Filling { parcel, hop, tail, head });
                }
                ahead -= room;
            }
        }
        fillings
    }

    fn add_unnamed(&mut self, product: Option<&str>) -> ParcelId {
        let content =
            Content { kind: ContentKind::Fill, id: None, product: product.map(Into::into) };
        let product = product.map(|product| self.checked.names.products[product]);
        self.parcels.push(Parcel::new(content, product, Vec::new(), 0.0))
    }

    fn lay(&mut self, id: DuctId, mut fillings: Vec<Filling>) -> Line {
        let (checked, now) = (self.checked, self.checked.now_hours());
        let (duct, fill) = (checked.duct(id), self.add_unnamed(None));
        let gap = |volume| Stretch { parcel: fill, hop: 0, volume };
        let mut start =
            Standing { plug: Plug::default(), forward: None, until: now, last: None, fed: now };
        let (mut from_outlet, mut reached) = (Vec::new(), duct.volume);
        let (mut last_hop, mut entered) = (0, 0);
        fillings.sort_by(|a, b| b.head.total_cmp(&a.head));
        for Filling { parcel, hop, tail, head } in fillings {
            let (volume, batch) = (head.min(reached) - tail, &mut self.parcels[parcel]);
            from_outlet.extend([gap(reached - head), Stretch { parcel, hop, volume }]);
            (reached, start.forward) = (tail, Some(batch.steps[hop].forward));
            batch.undelivered += volume;
            batch.steps[hop].held = if volume > VOLUME_TOLERANCE { volume } else { 0.0 };
            if batch.is_batch() {
                batch.steps[hop].place = Some(entered);
                (start.last, last_hop, entered) = (Some(parcel), hop, entered + 1);
            }
        }
        from_outlet.push(gap(reached));
        from_outlet.retain(|stretch| !stretch.is_used_up());
        if start.forward == Some(true) {
            from_outlet.reverse();
        }
        start.plug = Plug(from_outlet.into());
        if let Some(last) = checked.last_flow(id) {
            (start.forward, start.until, start.fed) = (Some(last.forward), last.until, last.fed);
            let product = duct.last.as_ref().and_then(|last| last.product.as_deref());
            if start.last.is_none() && product.is_some() {
                (start.last, entered) = (Some(self.add_unnamed(product)), 1);
            }
        }
        let (forward, ends) =
            (start.forward, [&duct.from, &duct.to].map(|it| checked.names.nodes[it]));
        let [id, from, to] = [&duct.id, &duct.from, &duct.to].map(String::clone);
        let history = History { id, from, to, start, passes: Vec::new() };
        let mut line = Line::new(ends, history, last_hop, entered);
        line.look_from_inlet(forward.unwrap_or(true), &self.parcels);
        line
    }
}
