//! Each tank that is left outside its capacity, with the reason in words.

use serde::Serialize;

use super::loads::Loads;
use super::sources::{Case, Obstacle};
use crate::allocation::network::Network;
use crate::ids::DuctId;
use crate::numbers::{some_of, volume};
use crate::problem::Problem;
use crate::stocks::{BreachKind, TankStock, to_the_minute};

/// Demand that is not met, or production that finds no room.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Unmet {
    /// Where the tank stands.
    pub node: String,
    /// What it holds.
    pub product: String,
    /// Whether it runs out or overflows.
    pub kind: BreachKind,
    /// The worst m³ beyond its capacity.
    pub volume: f64,
    /// The hour at which that breach begins.
    pub from: f64,
    /// Why no batch prevents it.
    pub reason: UnmetReason,
    /// The ducts that are full, if that is the reason.
    pub ducts: Vec<String>,
    /// The same as a sentence.
    pub text: String,
    /// What would help.
    pub remedy: String,
}

/// Why a tank is left outside. It is read from the result, and is no proof that none is better.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum UnmetReason {
    /// No tank has enough of the product to spare.
    NoSupply,
    /// No tank has room for what overflows.
    NoRoom,
    /// No route that carries the product joins it to the tanks that could help.
    NoRoute,
    /// Each route has a duct that is full or shut.
    DuctFull,
    /// It happens before any batch can take effect.
    TooSoon,
    /// The product's smallest lot is more than the tanks hold or spare.
    LotTooLarge,
    /// The pool at the receiving end has no slot left.
    NoSlot,
    /// None of these: the search found no batch that fits.
    NoFit,
}

pub(super) fn all(
    network: &Network,
    full: &Problem,
    stocks: &[TankStock],
    loads: &Loads,
) -> Vec<Unmet> {
    let mut arrivals = vec![0; stocks.len()];
    let new = full.checked.transfers().into_iter().skip(network.checked.routes.len());
    new.filter_map(|ends| ends.received).for_each(|received| arrivals[received.tank] += 1);
    let mut unmet = Vec::new();
    for (tank, stock) in stocks.iter().enumerate() {
        for kind in [BreachKind::RunOut, BreachKind::Overflow] {
            let breaches = stock.breaches.iter().filter(|breach| breach.kind == kind);
            let worst = breaches.max_by(|a, b| a.volume.total_cmp(&b.volume));
            let case = |breach| Case { network, stocks, loads, arrivals: &arrivals, tank, breach };
            unmet.extend(worst.map(|breach| case(breach).describe()));
        }
    }
    unmet.sort_by(|a, b| b.volume.total_cmp(&a.volume));
    unmet
}

impl Case<'_> {
    fn describe(&self) -> Unmet {
        let (TankStock { node, product, .. }, breach) = (&self.stocks[self.tank], self.breach);
        let obstacle = self.obstacle();
        let (reason, because, remedy) = self.words(&obstacle);
        let (amount, from) = (volume(breach.volume), self.instant(breach.from));
        let what = match breach.kind {
            BreachKind::RunOut => format!("is short by {amount}"),
            BreachKind::Overflow => format!("overflows by {amount}"),
        };
        let full = if let Obstacle::FullDucts(full) = obstacle { full } else { Vec::new() };
        Unmet {
            node: node.clone(),
            product: product.clone(),
            kind: breach.kind,
            volume: breach.volume,
            from: breach.from,
            reason,
            ducts: full.iter().map(|it| self.network.checked.duct(it.0).id.clone()).collect(),
            text: format!("{product} at {node} {what}, from {from}: {because}."),
            remedy,
        }
    }

    fn words(&self, obstacle: &Obstacle) -> (UnmetReason, String, String) {
        let product = &self.stocks[self.tank].product;
        let is_short = self.breach.kind == BreachKind::RunOut;
        let either = |short: &'static str, over: &'static str| if is_short { short } else { over };
        let less = either("lower its demand", "lower its production");
        match obstacle {
            &Obstacle::NoneToSpare(m3) => {
                let left = if m3 < 1.0 { "nothing".into() } else { format!("only {}", volume(m3)) };
                let because = match is_short {
                    true => format!("no supply, as the tanks that reach it have {left} to spare"),
                    false => format!("no room, as the tanks that it reaches can take {left} more"),
                };
                let reason = if is_short { UnmetReason::NoSupply } else { UnmetReason::NoRoom };
                let more = either("add production or stock", "add demand or tank room");
                (reason, because, format!("{more}, or {less}"))
            }
            Obstacle::NoRoute(tanks) => {
                let nodes = some_of(tanks.iter().map(|&tank| &*self.stocks[tank].node));
                let because =
                    format!("no route carries {product} {} {nodes}", either("from", "to"));
                let remedy = "check the ducts' `products` and `reversible`";
                (UnmetReason::NoRoute, because, format!("{remedy}, or {less}"))
            }
            &Obstacle::TooSoon(hour) => {
                let because = match hour > self.network.checked.now_hours() {
                    true => format!(
                        "no batch can {} before {}",
                        either("arrive", "leave"),
                        self.instant(hour)
                    ),
                    false => "its stock is outside its capacity already".into(),
                };
                (UnmetReason::TooSoon, because, format!("check its `stock`, or {less} until then"))
            }
            Obstacle::NoSlot => {
                let because = "the pool that would receive a batch has no slot left".into();
                (UnmetReason::NoSlot, because, "add slots to `dynamic_windows`".into())
            }
            &Obstacle::LargeLot(lot, room) => {
                let [lot, room] = [lot, room].map(volume);
                let because = format!("the smallest lot is {lot}, and the tanks allow {room}");
                (UnmetReason::LotTooLarge, because, format!("lower the `lot` of {product}"))
            }
            Obstacle::FullDucts(full) => {
                let ducts: Vec<_> =
                    full.iter().map(|&(duct, load)| self.full(duct, load)).collect();
                let remedy = format!("free that time, let another duct carry {product}, or {less}");
                (UnmetReason::DuctFull, some_of(ducts.iter().map(String::as_str)), remedy)
            }
            Obstacle::Unknown => {
                let because = "the search found no batch that fits in time".into();
                (UnmetReason::NoFit, because, format!("search for longer, or {less}"))
            }
        }
    }

    fn full(&self, duct: DuctId, (fed, shut): (f64, f64)) -> String {
        let id = &self.network.checked.duct(duct).id;
        let [fed, shut] = [fed, shut].map(|share| (100.0 * share).round());
        match shut > 0.0 {
            true => format!("duct {id} is full (busy {fed}% of the time before, and shut {shut}%)"),
            false => format!("duct {id} is full (busy {fed}% of the time before)"),
        }
    }

    fn instant(&self, hour: f64) -> String {
        to_the_minute(self.network.checked.calendar, hour)
    }
}
