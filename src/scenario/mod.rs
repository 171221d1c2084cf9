//! What the user wrote, in hours and names, and its validation.

mod checked;
mod curve;
mod derive;
mod fields;
mod items;
mod moment;
mod tanks;
mod transfers;
mod validate;
mod windows;

pub(crate) use checked::{Checked, Hop, Names, VOLUME_SLACK};
pub(crate) use curve::{Corner, Ramp, corners, crossing};
pub(crate) use fields::fields_at;
pub use items::{
    Batch, Changeover, Duct, Incompatible, Node, Outage, Pool, Product, Rule, RuleKind, Scenario,
    Surge,
};
pub(crate) use items::{FORMAT, or_default};
pub(crate) use moment::Calendar;
pub use moment::Moment;
pub use tanks::{Flow, Levels, Tank, TankBands};
pub(crate) use windows::{Band, Group, Prices};
pub use windows::{BandWeights, Weights, Window, Windows};
