//! Prices the tanks, and anew only those that a trial's rows touch.

use crate::pumping::flow::Row;
use crate::pumping::network::Network;
use crate::scenario::{Band, HARM, Levels, Tank};

/// An hour, and by how much the flow into a tank changes then.
type Bend = (f64, f64);

#[derive(Debug, Clone, Copy, Default)]
pub(in crate::pumping) struct Price {
    pub cost: f64,
    pub outside: f64,
}

struct Account {
    stock: f64,
    /// By band. One that the tank lacks is infinitely wide.
    lows: [f64; 3],
    highs: [f64; 3],
    /// Where batches are chosen: the stocks beyond which `outside` is their doing.
    unharmed: Option<Levels>,
    bends: Vec<Bend>,
    price: Price,
    trial_bends: Vec<Bend>,
    trial_price: Price,
    /// What the trial adds, in no order.
    changes: Vec<Bend>,
}

pub(in crate::pumping) struct Stocks {
    accounts: Vec<Account>,
    touched: Vec<usize>,
    weights: [f64; 3],
    now: f64,
    horizon: f64,
    pub total: Price,
    trial: Price,
}

impl Stocks {
    /// With the tanks' own flows as a trial, which has yet to be priced and kept.
    pub fn new(network: &Network) -> Self {
        let checked = network.checked;
        let mut stocks = Self {
            accounts: checked.scenario.tanks.iter().map(Account::new).collect(),
            touched: Vec::new(),
            weights: Band::ALL.map(|band| network.prices.stock_per_m3_hour(band)),
            now: checked.now_hours(),
            horizon: checked.horizon_hours(),
            total: Price::default(),
            trial: Price::default(),
        };
        for (at, tank) in checked.scenario.tanks.iter().enumerate() {
            stocks.accounts[at].unharmed = network.choices.map(|it| it.unharmed[at].clone());
            stocks.add_flow(at, (f64::NEG_INFINITY, stocks.now), 0.0);
            checked
                .forecast(tank)
                .for_each(|ramp| stocks.add_flow(at, (ramp.from, ramp.to), ramp.rate));
        }
        stocks
    }

    /// Books a row, or with a `sign` of -1 takes it back.
    pub fn book(&mut self, row: &Row, sign: f64) {
        for (tank, rate) in [(row.sent.tank, -row.rate), (row.received.tank, row.rate)] {
            if let Some(tank) = tank {
                self.add_flow(tank as usize, (row.begin, row.end), sign * rate);
            }
        }
    }

    fn add_flow(&mut self, tank: usize, (from, to): (f64, f64), rate: f64) {
        if from >= self.horizon {
            return;
        }
        let changes = &mut self.accounts[tank].changes;
        match changes.last_mut() {
            // The rows of a batch mostly follow on from each other.
            Some(last) if last.0 == from => last.1 += rate,
            Some(_) => changes.push((from.max(self.now), rate)),
            None => {
                self.touched.push(tank);
                changes.push((from.max(self.now), rate));
            }
        }
        if to < self.horizon {
            changes.push((to, -rate));
        }
    }

    pub fn price_of(&self, tank: usize) -> Price {
        self.accounts[tank].price
    }

    pub fn price_trial(&mut self) -> Price {
        self.trial = self.total;
        for &tank in &self.touched {
            let account = &mut self.accounts[tank];
            account.merge_changes();
            account.trial_price = account.price_bends(&self.weights, (self.now, self.horizon));
            self.trial.cost += account.trial_price.cost - account.price.cost;
            self.trial.outside += account.trial_price.outside - account.price.outside;
        }
        self.trial
    }

    pub fn keep(&mut self) {
        self.total = self.trial;
        for tank in self.touched.drain(..) {
            let account = &mut self.accounts[tank];
            std::mem::swap(&mut account.bends, &mut account.trial_bends);
            account.price = account.trial_price;
        }
    }

    pub fn undo(&mut self) {
        self.touched.clear();
    }
}

impl Account {
    fn new(tank: &Tank) -> Self {
        let levels = Band::ALL.map(|band| tank.bands.band(band));
        Self {
            stock: tank.stock,
            lows: levels.map(|band| band.map_or(f64::NEG_INFINITY, |band| band.low)),
            highs: levels.map(|band| band.map_or(f64::INFINITY, |band| band.high)),
            unharmed: None,
            bends: Vec::new(),
            price: Price::default(),
            trial_bends: Vec::new(),
            trial_price: Price::default(),
            changes: Vec::new(),
        }
    }

    /// Bends at one hour add up, and vanish if they cancel: a row that is taken back leaves none.
    fn merge_changes(&mut self) {
        const NOISE_RATE: f64 = 1e-7;
        self.changes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let merged = &mut self.trial_bends;
        merged.clear();
        let mut kept = self.bends.as_slice();
        for (hour, change) in self.changes.drain(..) {
            let (earlier, later) =
                kept.split_at(kept.iter().take_while(|bend| bend.0 <= hour).count());
            merged.extend_from_slice(earlier);
            kept = later;
            let change = change + merged.pop_if(|last| last.0 == hour).map_or(0.0, |last| last.1);
            if change.abs() > NOISE_RATE {
                merged.push((hour, change));
            }
        }
        merged.extend_from_slice(kept);
    }

    /// A straight stretch costs the rise of the cost's integral over the stock, by its slope.
    fn price_bends(&self, weights: &[f64; 3], (now, horizon): (f64, f64)) -> Price {
        /// Over a smaller rise in m³, that quotient would be mostly noise.
        const LEVEL: f64 = 1e-2;
        let positive = |volume: f64| if volume > 0.0 { volume } else { 0.0 };
        let costs_at = |stock: f64| {
            let (mut hourly, mut twice_integral) = (0.0, 0.0);
            for (band, weight) in weights.iter().enumerate() {
                let above = positive(stock - self.highs[band]);
                let below = positive(self.lows[band] - stock);
                hourly += weight * (above + below);
                twice_integral += weight * (above * above - below * below);
            }
            (hourly, twice_integral)
        };
        let (mut hour, mut stock, mut rate, mut twice_cost) = (now, self.stock, 0.0, 0.0);
        let (mut lowest, mut highest, mut before) = (stock, stock, costs_at(stock));
        for &(until, change) in self.trial_bends.iter().chain([&(horizon.max(now), 0.0)]) {
            let rise = rate * (until - hour);
            stock += rise;
            let after = costs_at(stock);
            twice_cost += if rise.abs() > LEVEL {
                (after.1 - before.1) / rate
            } else {
                (after.0 + before.0) * (until - hour)
            };
            lowest = if stock < lowest { stock } else { lowest };
            highest = if stock > highest { stock } else { highest };
            (hour, rate, before) = (until, rate + change, after);
        }
        let capacity = Band::Capacity as usize;
        let outside =
            positive(highest - self.highs[capacity]) + positive(self.lows[capacity] - lowest);
        let harm = |own: &Levels| positive(highest - own.high) + positive(own.low - lowest);
        Price {
            cost: twice_cost / 2.0,
            outside: outside + HARM * self.unharmed.as_ref().map_or(0.0, harm),
        }
    }
}
