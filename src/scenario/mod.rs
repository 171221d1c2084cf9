//! What the user wrote, in hours and names, and its validation.

mod batches;
mod checked;
mod curve;
mod derive;
mod fields;
mod items;
mod moment;
mod network;
mod tanks;
mod transfers;
mod validate;
mod windows;

pub use batches::{Batch, Pool, Rule, RuleKind, Surge};
#[allow(unused_imports)]
pub(crate) use checked::{Checked, Hop, LastFlow, Names, Route, VOLUME_SLACK};
#[allow(unused_imports)]
pub(crate) use curve::{Corner, Ramp, corners, corners_since, crossing};
pub(crate) use fields::{fields_at, fields_of};
pub use items::Scenario;
pub(crate) use items::{FORMAT, NEWEST_FORMAT, or_default};
pub use moment::Moment;
pub(crate) use moment::{Calendar, parse_date};
pub use network::{Changeover, Duct, Incompatible, Last, Node, Outage, Pause, Product};
pub use tanks::{Flow, Levels, Tank, TankBands};
pub(crate) use windows::{Band, Group, Prices};
pub use windows::{BandWeights, Weights, Window, Windows};
