//! The largest inputs that are accepted. docs/formats.md states them for users.

/// Bytes in an input file, and in a workbook once unpacked.
pub const FILE_BYTES: u64 = 256 * 1024 * 1024;
/// Brackets open at once in a RON or JSON file.
pub const NESTING: usize = 32;
pub const BATCHES: usize = 100_000;
/// Nodes, products, ducts or tanks, each.
pub const NETWORK_ITEMS: usize = 100_000;
/// Rows of any other list.
pub const LIST_ROWS: usize = 1_000_000;
/// Entries in all the lists of a RON or JSON file. Three bytes, `{},`, can become hundreds.
pub const FILE_ENTRIES: usize = 5_000_000;
/// The ducts that a rule's two batches share, over all rules.
pub const RULE_DUCTS: usize = 1_000_000;
pub const ROUTE_DUCTS: usize = 100;
/// Ducts in all routes together.
pub const LEGS: usize = 1_000_000;
/// Batches in one duct at `now`.
pub const LINEFILL: usize = 1000;
/// Pauses of all nodes together, each counted once however often it repeats.
pub const PAUSES: usize = 100_000;
/// The same with their repeats, from hour 0 to the horizon.
pub const PAUSE_REPEATS: usize = 1_000_000;
pub const SHORTEST_REPEAT_HOURS: f64 = 0.1;
pub const ID_CHARS: usize = 200;
/// Any one duration, and the distance of an instant from hour 0.
pub const HOURS: f64 = 1e6;
/// The hours that all batches would take one after another.
pub const TOTAL_HOURS: f64 = 1e8;
/// A `critical` this late means "no deadline", and an `available` this early "always".
pub const NO_BOUND_HOURS: f64 = 1e9;
/// A start in a plan, which may stand behind a long queue.
pub const PLAN_HOURS: f64 = 1e12;
pub const WEIGHT: f64 = 1e12;
/// Any one volume in m³, and a flow of a tank in m³/h.
pub const VOLUME: f64 = 1e15;
pub const SMALLEST_VOLUME: f64 = 1e-3;
pub const STEP_MINUTES: std::ops::RangeInclusive<f64> = 0.01..=10_080.0;
pub const THREADS: usize = 1024;
/// Errors reported at once. The rest are counted.
pub const DIAGNOSTICS: usize = 500;
/// Unknown ids for which the nearest is suggested, each by a search through all ids.
pub const SUGGESTIONS: usize = 50;
/// Errors in a scenario's tables after which no further row is read.
pub const COUNTED_ERRORS: usize = 100_000;
