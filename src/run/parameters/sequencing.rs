//! The parameters of the sequencer's search.

parameters! {
    Sequencing;
    start_temperature = 1.0, 0.01..=100.0, Log, "Where annealing starts, as a multiple of a scale taken from the scenario's steepest costs";
    end_temperature = 1.0, 0.01..=100.0, Log, "Where annealing's last quench begins, as a multiple of a scale taken from the scenario's gentlest costs";
    heat_contrast = 0.5, 0.0..=1.0, Linear, "How much hotter units run where the plan costs more. At 0 all run alike";
    outside_hours = 48.0, 0.0..=1000.0, Linear, "The hours for which a run-out or overflow is taken to last, beside its cost, in looking for a plan with none. At 0 only the objective counts";
    opening_share = 0.92, 0.0..=1.0, Linear, "The most of the budget that the opening, which searches the whole plan, may take";
    opening_effort = 60000.0, 10.0..=1000000.0, Log, "The most moves for each unit that the opening may take";
    reheat_share = 0.6, 0.0..=1.0, Linear, "The share of later moves that search a large region afresh. The rest repair kicks";
    reheat_size = 120.0, 4.0..=1000.0, Count, "The most units in a reheated region";
    reheat_effort = 1500.0, 5.0..=20000.0, Log, "The most moves for each unit of a reheated region";
    kick_size = 40.0, 4.0..=400.0, Count, "The most units around a kick that repair it";
    kick_effort = 12.0, 2.0..=2000.0, Log, "Moves for each unit that repairs a kick";
    tabu_share = 0.5, 0.0..=1.0, Linear, "The share of the portfolio's kicks that tabu search repairs";
    tabu_tenure = 4.0, 1.0..=50.0, Count, "The fewest steps for which tabu search forbids undoing a move";
    tabu_candidates = 20.0, 2.0..=500.0, Count, "The moves that tabu search compares at each step";
    swap_weight = 1.5, 0.01..=10.0, Linear, "How often two neighbors are swapped, against the other moves";
    relocate_weight = 1.2, 0.0..=10.0, Linear, "How often a unit is moved several places";
    exchange_weight = 0.4, 0.0..=10.0, Linear, "How often two units of a duct trade places";
    slot_weight = 2.0, 0.0..=10.0, Linear, "How often two members of a pool trade slots";
    aim_weight = 1.0, 0.0..=10.0, Linear, "How often a unit is sent toward its cheapest start, or over an outage";
    run_weight = 0.7, 0.0..=10.0, Linear, "How often a run of neighbors is moved together";
    eject_weight = 4.0, 0.0..=10.0, Linear, "How often a unit takes another time, and those in its way find new places";
    rebuild_weight = 0.7, 0.0..=10.0, Linear, "How often a few near units are taken out and each put in its best place";
}
