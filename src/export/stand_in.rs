//! Windows that stand in for the cost of the stocks, which is not linear in the starts.
//!
//! A tank's batches keep the plan's order. The v-th m³ that it receives is then due when demand
//! has used up all before it, and has room once demand has made some. Sending mirrors this.

use std::borrow::Cow;

use crate::ids::{Starts, Step, TankId};
use crate::scenario::{Band, Corner, Ramp, VOLUME_SLACK, corners_since, crossing};
use crate::sequencer::model::{Model, Side, Tank, Term, Transfer, end_at};

/// The shares of a batch that each get a window for a band other than capacity, the most urgent
/// first. A small miss of such a band costs little, and one price for the whole would overstate it.
const PARTS: [(f64, f64); 3] = [(0.0, 0.125), (0.125, 0.375), (0.375, 1.0)];

/// The model with terms in place of its tanks, and what those terms cost under the plan.
pub(super) fn without_tanks<'a>(model: &'a Model, starts: &Starts) -> (Cow<'a, Model>, f64) {
    if model.tanks.is_empty() {
        return (Cow::Borrowed(model), 0.0);
    }
    let head = |transfer: &Transfer| model.units[transfer.unit][0];
    let timed = |&transfer: &Transfer| Timed {
        transfer,
        begins: (starts[head(&transfer)] + transfer.begins) as f64,
    };
    let mut all: Vec<_> = model.transfers.iter().map(timed).collect();
    all.sort_by(|a, b| a.tank().cmp(&b.tank()).then(a.begins.total_cmp(&b.begins)));
    let (mut windowed, mut cost) = (model.clone(), 0.0);
    for of_tank in all.chunk_by(|a, b| a.tank() == b.tank()) {
        for (transfer, term) in terms(&model.tanks[of_tank[0].tank()], of_tank) {
            cost += term.cost(starts[head(&transfer)]) / model.grid.per_hour;
            windowed.batches[head(&transfer)].terms.push(term);
        }
    }
    (Cow::Owned(windowed), cost)
}

/// A transfer, and the step at which it is taken to begin.
#[derive(Clone, Copy)]
struct Timed {
    transfer: Transfer,
    begins: f64,
}

impl Timed {
    fn tank(&self) -> TankId {
        self.transfer.tank
    }

    fn ramp(&self) -> Ramp {
        Ramp::moving(self.transfer.volume, self.begins, self.begins + self.transfer.lasts as f64)
    }
}

/// One edge of a band. The stock is `sign` × its distance from `level` outside it.
#[derive(Clone, Copy)]
struct Edge {
    level: f64,
    sign: f64,
    is_capacity: bool,
}

/// `planned` are the tank's transfers, in order. Each term is on the start of a transfer's unit.
fn terms(tank: &Tank, planned: &[Timed]) -> Vec<(Transfer, Term)> {
    let (receipts, dispatches): (Vec<Timed>, Vec<_>) =
        planned.iter().partition(|timed| timed.transfer.volume > 0.0);
    let (whole, mut terms) = (stock(tank, planned), Vec::new());
    for (band, priced) in Band::ALL.into_iter().zip(tank.bands).filter(|(_, it)| it.price > 0.0) {
        for (level, sign) in [(priced.low, -1.0), (priced.high, 1.0)] {
            let edge = Edge { level, sign, is_capacity: band == Band::Capacity };
            let is_kept = whole.iter().all(|&(_, stock)| sign * (stock - level) <= VOLUME_SLACK);
            let mut add = |timed: &Timed, bound: Bound| {
                let Bound { side, begins, volume } =
                    if is_kept { bound.met_by(timed) } else { bound };
                let rounded = if side == Side::Late { begins.floor() } else { begins.ceil() };
                let (at, per_hour) =
                    (rounded as Step - timed.transfer.begins, priced.price * volume);
                terms.push((timed.transfer, Term { side, at, per_hour }));
            };
            // Were receipts and dispatches both to use all their slack, the tank would leave its
            // capacity. So receipts get half of theirs, and dispatches what is left at worst.
            let shares_slack = edge.is_capacity && !dispatches.is_empty();
            let mut at_worst = receipts.clone();
            let by_receipt = bounds(&stock(tank, &dispatches), &receipts, edge);
            for (receipt, bounds) in at_worst.iter_mut().zip(by_receipt) {
                let as_planned = *receipt;
                if shares_slack {
                    let halved = Bound::halfway(bounds.first(), &as_planned, edge, tank);
                    receipt.begins = halved.met_by(&as_planned).begins;
                    add(&as_planned, halved);
                } else {
                    bounds.into_iter().for_each(|bound| add(&as_planned, bound));
                }
            }
            let by_dispatch = bounds(&stock(tank, &at_worst), &dispatches, edge);
            for (dispatch, bounds) in dispatches.iter().zip(by_dispatch) {
                bounds.into_iter().for_each(|bound| add(dispatch, bound));
            }
        }
    }
    terms
}

/// The forecast with these transfers, from `now` to the horizon.
fn stock(tank: &Tank, transfers: &[Timed]) -> Vec<Corner> {
    let flows =
        tank.forecast.windows(2).map(|it| Ramp::moving(it[1].1 - it[0].1, it[0].0, it[1].0));
    let mut curve = corners_since(tank.forecast[0], flows.chain(transfers.iter().map(Timed::ramp)));
    end_at(&mut curve, tank.span().1);
    curve
}

/// If a transfer begins on that `side` of a step, up to `volume` m³ are outside a band.
#[derive(Clone, Copy)]
struct Bound {
    side: Side,
    begins: f64,
    volume: f64,
}

impl Bound {
    /// Eased as far as the plan needs. Transfers that overlap can keep a band and miss its bounds.
    fn met_by(self, planned: &Timed) -> Self {
        let ease = if self.side == Side::Late { f64::max } else { f64::min };
        Self { begins: ease(self.begins, planned.begins), ..self }
    }

    /// A receipt's bound with half its slack. With none, its slack reaches the end of the tank's span.
    fn halfway(bound: Option<&Self>, receipt: &Timed, edge: Edge, tank: &Tank) -> Self {
        let (side, end) = match edge.sign < 0.0 {
            true => (Side::Late, tank.span().1.max(receipt.begins)),
            false => (Side::Early, tank.span().0),
        };
        let open = Self { side, begins: end, volume: receipt.transfer.volume };
        let bound = bound.copied().unwrap_or(open);
        let half = Self { begins: bound.begins.midpoint(receipt.begins), ..bound };
        if bound.met_by(receipt).begins == bound.begins { half } else { bound }
    }
}

/// For each of transfers that go one way, in order, on top of the `stock` without any of them.
fn bounds(stock: &[Corner], transfers: &[Timed], edge: Edge) -> Vec<Vec<Bound>> {
    let mut earlier = 0.0;
    let of_one = |Timed { transfer, .. }: &Timed| {
        let (volume, lasts) = (transfer.volume.abs(), transfer.lasts as f64);
        let outside = |stock: f64| edge.sign * (stock + earlier - edge.level);
        let side = if transfer.volume * edge.sign < 0.0 { Side::Late } else { Side::Early };
        // Being early is being late with time reversed: then the transfer takes the excess away.
        let lack: Vec<Corner> = match side {
            Side::Late => stock.iter().map(|&(at, stock)| (at, outside(stock))).collect(),
            Side::Early => {
                stock.iter().rev().map(|&(at, it)| (-at, outside(it) + volume)).collect()
            }
        };
        let most = lack.iter().map(|corner| corner.1).fold(0.0, f64::max).min(volume);
        let parts: &[_] = if edge.is_capacity { &[(0.0, 1.0)] } else { &PARTS };
        let bound = |&(from, to): &(f64, f64)| {
            let (from, to) = (from * volume, most.min(to * volume));
            let middle = from.midpoint(to);
            let due = if edge.is_capacity { (from, to) } else { (middle, middle) };
            let latest =
                (to - from > VOLUME_SLACK).then(|| latest(&lack, due, lasts / volume))??;
            let begins = if side == Side::Late { latest } else { -latest - lasts };
            Some(Bound { side, begins, volume: to - from })
        };
        let bounds = parts.iter().filter_map(bound).collect();
        earlier += transfer.volume;
        bounds
    };
    transfers.iter().map(of_one).collect()
}

/// The latest begin at which each m³ between `from` and `to` moves before it is lacking.
fn latest(lack: &[Corner], (from, to): (f64, f64), steps_per_m3: f64) -> Option<f64> {
    let lacking = lack.windows(2).filter(|pair| pair[0].1.max(pair[1].1) > from + VOLUME_SLACK);
    let corners = lacking.flat_map(|pair| {
        let [(begins, before), (_, after)] = [pair[0], pair[1]];
        // Along a straight stretch, the first or the last m³ that it lacks is the most urgent.
        [before, before.max(after)].map(|volume| volume.clamp(from, to)).map(|volume| {
            (if volume <= before { begins } else { crossing(pair[0], pair[1], volume) }, volume)
        })
    });
    corners.map(|(at, volume)| at - volume * steps_per_m3).reduce(f64::min)
}
