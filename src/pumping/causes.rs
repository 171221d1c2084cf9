//! Says why no programme was found.

use super::flow::Fault;
use super::network::Network;
use crate::error::{Diagnostic, Error, ErrorKind};
use crate::ids::{BatchId, DuctId, LegId};
use crate::scenario::RuleKind;

/// Later faults mostly follow from the first few.
const MOST_CAUSES: usize = 3;

const USABLE: &str = "a filler must be a product that the duct carries, with a tank at both of its ends or at neither";

pub(super) fn error(network: &Network, faults: &[Fault]) -> Error {
    let mut causes: Vec<Diagnostic> = Vec::new();
    let has_root = !faults.iter().all(Fault::is_sequel);
    let roots = faults.iter().filter(|fault| !(has_root && fault.is_sequel()));
    for cause in roots.map(|fault| Words(network).cause(fault)) {
        if causes.len() < MOST_CAUSES && !causes.contains(&cause) {
            causes.push(cause);
        }
    }
    Error::new(ErrorKind::NoValidPlan, causes)
}

struct Words<'w>(&'w Network<'w>);

impl Words<'_> {
    fn cause(&self, fault: &Fault) -> Diagnostic {
        let (network, scenario) = (self.0, &self.0.checked.scenario);
        let say = |cause: String| Diagnostic::error(format!("no programme was found: {cause}"));
        match *fault {
            Fault::Deadlock(ref legs) => {
                let (cause, places) = self.deadlock(legs);
                let help =
                    "give one of these batches another route, or end it in a tank on the way";
                places.into_iter().fold(say(cause), Diagnostic::detail).help(help)
            }
            Fault::NoPusher(leg) => {
                let (batch, duct) = self.leg(leg);
                say(format!("duct {duct} has no usable filler to push batch {batch} out"))
                    .detail(USABLE)
                    .help(format!("let {duct} carry such a product, one that may touch {batch}, or add the missing tank"))
            }
            Fault::NoSeal(duct, product) => {
                let (duct, product) = (self.duct(duct), &scenario.products[product.index()].id);
                say(format!("duct {duct} has no usable filler to seal {product} from what is ahead of it"))
                    .detail(USABLE)
                    .help(format!("let {duct} carry such a product, one that is compatible with both, or add the missing tank"))
            }
            Fault::Rule(at) => {
                let rule = &network.rules[at];
                let ((first, duct), (second, _)) = (self.leg(rule.first), self.leg(rule.second));
                let (name, demand) = match rule.kind {
                    RuleKind::Before => ("before", "must precede"),
                    RuleKind::Next => ("next", "must directly precede"),
                    RuleKind::NotNext => ("not_next", "must not directly precede"),
                };
                say(format!("the `{name}` rule cannot be kept by which batch {first} {demand} {second} in duct {duct}"))
                    .help("drop this rule, or the rule, pin or surge that stands against it")
            }
            Fault::Surge(second) => {
                let first = network.batches[second].surge.map_or(second, |surge| surge.first);
                let (first, second) = (self.batch(first), self.batch(second));
                say(format!("batch {second} waits for {first}, the first of its surge, which cannot come before it"))
                    .help("drop the surge, or the rule or pin that puts its second batch first")
            }
            Fault::Pin(batch, hours) => {
                let pin = network.batches[batch].pin.unwrap_or_default();
                say(format!("batch {} cannot begin at its pin, hour {pin:.2}", self.batch(batch)))
                    .detail(format!("the nearest begin that was found is hour {:.2}", pin + hours))
                    .detail("a release, an outage, a pause, another pin or a filler that must go first can be in its way")
                    .help("move the pin, or drop it")
            }
            Fault::Cut(leg) => {
                let (batch, duct) = self.leg(leg);
                say(format!(
                    "batch {batch} cannot get wholly into duct {duct}, and nothing may cut it"
                ))
                .help("look at what stands ahead of it in the line")
            }
            Fault::NoTime(duct, forward) => {
                let inlet = network.ducts[duct].way(forward).inlet;
                let (node, duct) = (&scenario.nodes[inlet.index()].id, self.duct(duct));
                let cause = match network.stations[inlet].pauses.endless_from() {
                    Some(hour) => format!(
                        "the pauses of node {node} never end from hour {hour:.2}, so it cannot pump into duct {duct}"
                    ),
                    None => format!(
                        "the pauses of node {node} leave too little time to pump into duct {duct}"
                    ),
                };
                say(cause).help("shorten them, or raise their `every_hours`")
            }
            Fault::Past(duct, hour) => say(format!(
                "what was pumped into duct {} at hour {hour:.2} does not fit the scenario",
                self.duct(duct)
            ))
            .help("leave what has been pumped as it was, or keep less of the programme"),
        }
    }

    /// The cause, and a line for each batch.
    fn deadlock(&self, legs: &[LegId]) -> (String, Vec<String>) {
        let network = self.0;
        let mut legs = legs.to_vec();
        legs.sort_unstable();
        legs.dedup();
        let is_linefill =
            |&leg: &LegId| network.checked.batch(network.legs[leg].batch).is_linefill();
        let who = if legs.iter().all(is_linefill) { "the linefill is" } else { "batches are" };
        let ducts: Vec<_> = legs.iter().map(|&leg| self.leg(leg).1).collect();
        let place = |&leg: &LegId| match (self.leg(leg), network.legs[leg].is_last) {
            ((batch, duct), true) => format!("{batch} stands in {duct}"),
            ((batch, duct), false) => {
                format!("{batch} stands in {duct}, and must go on into {}", self.leg(leg + 1).1)
            }
        };
        (format!("{who} deadlocked in {}", ducts.join(", ")), legs.iter().map(place).collect())
    }

    fn batch(&self, batch: BatchId) -> &str {
        &self.0.checked.batch(batch).id
    }

    fn duct(&self, duct: DuctId) -> &str {
        &self.0.checked.duct(duct).id
    }

    fn leg(&self, leg: LegId) -> (&str, &str) {
        (self.batch(self.0.legs[leg].batch), self.duct(self.0.legs[leg].duct))
    }
}
