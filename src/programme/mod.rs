//! A programme of pumpings: its file, its checker, and what follows from it.
//!
//! It imports nothing from `pumping`, so that a slip there cannot hide here.

mod alerts;
mod checker;
mod compare;
mod explanation;
mod file;
mod history;
mod plug;
mod replay;
mod score;
mod state;
mod summary;
mod waits;

pub(crate) use checker::{as_judged, input_errors, replay, too_many};
pub use compare::ProgrammeComparison;
pub use explanation::{Passage, ProgrammeExplanation};
pub use file::{Filler, Programme, Pumping};
pub(crate) use history::History;
pub use history::{Interface, Stand};
pub use replay::{Content, ContentKind, FillerNeed, PumpedBatch, PumpedRow, Replay};
pub use score::{ProgrammeGroups, ProgrammeScore};
pub use state::{BatchState, DuctState, LineState, Slug};
pub use summary::{LeftInLine, ProgrammeSummary};
pub(crate) use waits::Waits;

/// Volumes this close, in m³, are the same.
pub(crate) const VOLUME_TOLERANCE: f64 = 1e-3;
/// Instants this close, in hours, are the same.
pub(crate) const TIME_TOLERANCE: f64 = 1e-5;

index_vec::define_index_type! {
    /// Something that can stand in a duct. The scenario's batches come first, in their order.
    pub(crate) struct ParcelId = u32;
}
