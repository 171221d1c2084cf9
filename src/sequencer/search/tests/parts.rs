//! Two plans that are each half right make one that is whole.

use serde_json::json;

use super::{at, two_ducts, wants};
use crate::sequencer::search::parts::take_better;
use crate::sequencer::timing::Layout;

#[test]
fn each_duct_comes_from_the_plan_that_has_it_right() {
    let batches =
        vec![wants("a", "D1", 0), wants("b", "D1", 10), wants("c", "D2", 0), wants("d", "D2", 10)];
    let problem = two_ducts(batches, json!({}));
    let layout = Layout::new(&problem.model);
    let mut schedule = at(&layout, &[0, 10, 10, 0]);
    take_better(&mut schedule, &at(&layout, &[10, 0, 0, 10]).starts());
    assert_eq!((schedule.starts().raw, schedule.cost()), (vec![0, 10, 0, 10], 0.0));
}
