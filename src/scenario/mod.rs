//! What the user wrote, in hours and names, and its validation.

mod batches;
mod checked;
mod curve;
mod derive;
mod fields;
mod items;
mod moment;
mod network;
mod sizes;
mod spelling;
mod tanks;
mod transfers;
mod validate;
pub(crate) mod vocabulary;
mod windows;

pub use batches::{Batch, Pool, Rule, RuleKind, Surge};
pub(crate) use checked::{Checked, Hop, LastFlow, Names, VOLUME_SLACK};
pub(crate) use curve::{Corner, Ramp, corners_since, crossing};
pub(crate) use fields::{fields_at, fields_of};
pub use items::Scenario;
pub(crate) use items::{FORMAT, NEWEST_FORMAT, or_default, whole_number};
pub(crate) use moment::parse_date;
pub use moment::{Calendar, Moment};
pub use network::{Changeover, Duct, Incompatible, Last, Node, Outage, Pause, Product};
pub(crate) use sizes::{HARM, PUTTING_OFF_HOURS, Sizes};
pub(crate) use spelling::{Speller, Spellers};
pub use tanks::{Flow, Levels, Tank, TankBands};
pub(crate) use validate::DateWatch;
pub(crate) use vocabulary::{Fit, Typed};
pub(crate) use windows::Prices;
pub use windows::{Band, BandWeights, Group, Weights, Window, Windows};
