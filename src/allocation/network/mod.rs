//! What allocation works on: the tanks, the ducts, and every way that a batch may take.

mod admit;
mod routes;
mod sizes;
mod way;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

pub(crate) use way::{Leg, Lot, NEVER, Way, WayId};

use crate::error::Result;
use crate::ids::{DuctId, NodeId, ProductId, Step};
use crate::problem::Problem;
use crate::scenario::{self, Band, Checked, LastFlow, Levels, Prices, Ramp, Sizes, Weights};
use crate::sequencer::model::{Grid, Model};

/// A first lot fills this share of the smaller of its two tanks.
const FIRST_FILL: f64 = 0.45;

/// How batches move.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Physics {
    /// Each by itself, as in a plan.
    Plan,
    /// Only when pushed, as in a programme.
    PlugFlow,
}

pub(crate) struct Network<'p> {
    pub checked: &'p Checked,
    pub model: &'p Model,
    pub physics: Physics,
    pub grid: Grid,
    pub prices: Prices,
    pub tanks: Vec<Tank>,
    pub ducts: IndexVec<DuctId, Duct>,
    pub sizes: IndexVec<ProductId, Sizes>,
    /// First one for each of the scenario's batches, in its order.
    pub ways: IndexVec<WayId, Way>,
    pub lanes: Vec<Lane>,
    /// The median of the lanes' handy volumes.
    pub middling_lot: f64,
    lane_between: FxHashMap<(usize, usize), usize>,
    /// For each product, the [`bit`]s of those against which it needs a seal in some duct.
    foes: IndexVec<ProductId, u64>,
}

pub(crate) struct Tank {
    pub node: NodeId,
    pub product: ProductId,
    pub stock: f64,
    pub flows: Vec<Ramp>,
    pub capacity: Levels,
    /// Each band that it has, with the price of one m³ outside it for one hour.
    pub bands: Vec<(Levels, f64)>,
    /// The stocks that lie within every band. `low` may be above `high`.
    pub free: Levels,
    /// How many more batches may end here, where a pool has only so many slots.
    pub spare_slots: usize,
    pub lanes_out: Vec<usize>,
    pub lanes_in: Vec<usize>,
}

pub(crate) struct Duct {
    /// What ran in it last, if no linefill has entered it.
    pub last: Option<LastFlow>,
    /// The direction of its linefill, or else of its last flow, or else its own.
    pub forward: bool,
    /// Under plug flow, with the filler that empties it first.
    pub reversal_price: f64,
    /// Under plug flow, with the filler that it is.
    pub seal_price: f64,
    /// A reversal and the longest changeover together.
    pub longest_setup: Step,
}

/// All ways from one tank to another.
pub(crate) struct Lane {
    pub origin: usize,
    pub destination: usize,
    /// The shortest first. Each route has a way for each pace, the fastest first.
    pub routes: Vec<Vec<WayId>>,
}

impl<'p> Network<'p> {
    pub fn new(problem: &'p Problem, physics: Physics) -> Result<Self> {
        let Problem { checked, model, .. } = problem;
        admit::admit(checked)?;
        let tanks: Vec<_> =
            checked.scenario.tanks.iter().map(|it| Tank::new(checked, it)).collect();
        let mut network = Self {
            checked,
            model,
            physics,
            grid: model.grid,
            prices: checked.prices(),
            sizes: sizes::of_each_product(checked, &tanks),
            tanks,
            ducts: model.ducts.indices().map(|duct| Duct::new(problem, physics, duct)).collect(),
            ways: IndexVec::new(),
            lanes: Vec::new(),
            middling_lot: 1.0,
            lane_between: FxHashMap::default(),
            foes: index_vec::index_vec![0; checked.scenario.products.len()],
        };
        for pair in &checked.scenario.incompatible {
            let [p, q] = [0, 1].map(|at| checked.names.products[&pair.products[at]]);
            network.foes[p] |= bit(q);
            network.foes[q] |= bit(p);
        }
        network.add_given_ways();
        network.add_lanes()?;
        network.count_spare_slots();
        network.middling_lot = network.median_volume();
        Ok(network)
    }

    pub fn lane(&self, origin: usize, destination: usize) -> Option<&Lane> {
        self.lane_between.get(&(origin, destination)).map(|&lane| &self.lanes[lane])
    }

    pub fn now(&self) -> Step {
        self.grid.instant(self.checked.now_hours()).max(0)
    }

    /// Whether two products need a seal between them in the duct.
    pub fn clash(&self, duct: DuctId, p: ProductId, q: ProductId) -> bool {
        self.foes[p] & bit(q) != 0 && self.model.clash(duct, p, q)
    }

    /// A lot that the lane's tanks hold with ease.
    pub fn handy_volume(&self, lane: &Lane) -> f64 {
        let [origin, destination] = [lane.origin, lane.destination].map(|tank| &self.tanks[tank]);
        self.sizes[origin.product].nearest(FIRST_FILL * origin.room().min(destination.room()))
    }

    /// For one m³ and one hour. Where stocks have no weights, `outside` still has to be priced.
    pub fn price_outside_all_bands(&self) -> f64 {
        let sum =
            |prices: Prices| Band::ALL.map(|band| prices.stock_per_m3_hour(band)).iter().sum();
        let own = Some(sum(self.prices)).filter(|&sum| sum > 0.0);
        own.unwrap_or_else(|| sum(Weights::default().with_defaults()))
    }

    fn median_volume(&self) -> f64 {
        let mut volumes: Vec<_> = self.lanes.iter().map(|lane| self.handy_volume(lane)).collect();
        if volumes.is_empty() {
            volumes.extend(self.model.batches.iter().map(|batch| batch.volume));
        }
        volumes.sort_by(f64::total_cmp);
        volumes.get(volumes.len() / 2).copied().unwrap_or(1.0)
    }

    fn count_spare_slots(&mut self) {
        let Checked { scenario, .. } = self.checked;
        let spare: FxHashMap<_, _> = (scenario.dynamic_windows.iter().zip(&self.model.pools))
            .map(|(pool, used)| {
                ((&pool.node, &pool.product), pool.slots.len() - used.members.len())
            })
            .collect();
        for (tank, written) in self.tanks.iter_mut().zip(&scenario.tanks) {
            tank.spare_slots =
                *spare.get(&(&written.node, &written.product)).unwrap_or(&usize::MAX);
        }
    }
}

/// Several products may share one.
fn bit(product: ProductId) -> u64 {
    1 << (product.index() % u64::BITS as usize)
}

impl Tank {
    fn new(checked: &Checked, tank: &scenario::Tank) -> Self {
        let price = |band| checked.prices().stock_per_m3_hour(band);
        let given = |band| Some((tank.bands.band(band)?.clone(), price(band)));
        let bands: Vec<_> = Band::ALL.into_iter().filter_map(given).collect();
        let free = bands.iter().fold(tank.bands.capacity.clone(), |free, (levels, _)| {
            Levels::new(free.low.max(levels.low), free.high.min(levels.high))
        });
        Self {
            node: checked.names.nodes[&tank.node],
            product: checked.names.products[&tank.product],
            stock: tank.stock,
            flows: checked.forecast(tank).collect(),
            capacity: tank.bands.capacity.clone(),
            bands,
            free,
            spare_slots: usize::MAX,
            lanes_out: Vec::new(),
            lanes_in: Vec::new(),
        }
    }

    pub fn has_pool(&self) -> bool {
        self.spare_slots != usize::MAX
    }

    pub fn room(&self) -> f64 {
        self.capacity.high - self.capacity.low
    }
}

impl Duct {
    fn new(Problem { checked, model, .. }: &Problem, physics: Physics, id: DuctId) -> Self {
        let (duct, prices) = (&model.ducts[id], checked.prices());
        let last = checked.last_flow(id).filter(|_| duct.entered == 0);
        let filled_from = duct.legs[..duct.entered].first().map(|&leg| model.legs[leg].inlet);
        let linefill = filled_from.map(|node| node == checked.names.nodes[&checked.duct(id).from]);
        let filler = if physics == Physics::PlugFlow { prices.filler_per_m3() } else { 0.0 };
        let changeover = duct.changeovers.values().copied().max().unwrap_or(0);
        Self {
            last,
            forward: linefill.or(last.map(|last| last.forward)).unwrap_or(true),
            reversal_price: prices.reversal + filler * duct.volume,
            seal_price: prices.seal + filler * checked.seal_volume(id, true),
            longest_setup: duct.reversal + changeover,
        }
    }
}
