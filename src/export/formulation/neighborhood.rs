//! Which pairs the user lets the solver reorder.

use rustc_hash::FxHashSet;

use crate::error::{Diagnostic, Result};
use crate::export::ExportOptions;
use crate::ids::{DuctId, Starts, Step};
use crate::scenario::{Checked, Moment};
use crate::sequencer::model::{Grid, Leg};

pub(in crate::export) struct Neighborhood {
    /// Empty for all.
    ducts: FxHashSet<DuctId>,
    from: Option<Step>,
    until: Option<Step>,
    radius: Option<Step>,
}

impl Neighborhood {
    pub fn new(checked: &Checked, grid: Grid, options: &ExportOptions) -> Result<Self> {
        let duct = |id: &String| {
            checked.names.ducts.get(id).copied().ok_or_else(|| {
                let known = checked.scenario.ducts.iter().map(|duct| duct.id.as_str());
                Diagnostic::error(format!("there is no duct `{id}` to free")).suggest(
                    id,
                    known,
                    "`check` lists the ducts",
                )
            })
        };
        let step = |moment: Moment| match checked.hours(moment) {
            hours if hours.is_nan() => {
                Err(Diagnostic::error(format!("the free hours cannot be counted from {moment}"))
                    .help("give hours, or give the scenario a `start` so that dates can be used"))
            }
            hours => Ok(grid.instant(hours)),
        };
        let from = options.free_from.map(step).transpose()?;
        let until = options.free_until.map(step).transpose()?;
        if from.zip(until).is_some_and(|(from, until)| from > until) {
            let error = Diagnostic::error("the free hours end before they begin");
            return Err(error.help("put the earlier one first, as in 96..240").into());
        }
        if let Some(hours) = options.free_radius.filter(|hours| !(0.0..).contains(hours)) {
            let error = Diagnostic::error(format!("the free radius cannot be {hours}"));
            return Err(error.help("give 0 or more hours").into());
        }
        let ducts = options.free_ducts.iter().map(duct).collect::<std::result::Result<_, _>>()?;
        Ok(Self { ducts, from, until, radius: options.free_radius.map(|hours| grid.floor(hours)) })
    }

    pub fn is_restricted(&self) -> bool {
        !self.ducts.is_empty() || self.from.or(self.until).or(self.radius).is_some()
    }

    /// Whether two legs of one duct may change places.
    pub fn frees(&self, starts: &Starts, a: &Leg, b: &Leg) -> bool {
        let enters = |leg: &Leg| starts[leg.batch] + leg.offset;
        let in_hours = |leg: &Leg| {
            self.from.is_none_or(|from| enters(leg) + leg.pump + leg.transit >= from)
                && self.until.is_none_or(|until| enters(leg) <= until)
        };
        (self.ducts.is_empty() || self.ducts.contains(&a.duct))
            && in_hours(a)
            && in_hours(b)
            && self.radius.is_none_or(|radius| (enters(a) - enters(b)).abs() <= radius)
    }
}
