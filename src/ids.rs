//! Dense ids, one type for each list, and the unit of time.

/// A time or a duration in whole steps of the grid. Hours are always `f64`.
pub type Step = i64;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {$(
        index_vec::define_index_type! {
            $(#[$doc])*
            pub struct $name = u32;
            // The input limits keep every list far below u32::MAX.
            DISABLE_MAX_INDEX_CHECK = true;
        }
    )*};
}

ids! {
    /// A batch, by its place in the file.
    BatchId,
    /// A duct, by its place in the file.
    DuctId,
    /// A node, by its place in the file.
    NodeId,
    /// A product, by its place in the file.
    ProductId,
    /// A pool, by its place in `dynamic_windows`.
    PoolId,
    /// One batch in one duct.
    LegId,
    /// A chain of surges, or a lone batch: what one start fixes.
    UnitId,
    /// A tank, by its place in the file.
    TankId,
    /// One end of a batch's route, where a tank stands.
    TransferId,
}

/// The start of every batch.
pub type Starts = index_vec::IndexVec<BatchId, Step>;

/// Starts from an older plan, which may lack some batches.
pub type PartialStarts = index_vec::IndexVec<BatchId, Option<Step>>;
