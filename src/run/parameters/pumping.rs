//! The parameters of the search for a programme.

parameters! {
    Pumping;
    pump_sequencing_share = 0.05, 0.0..=0.9, Linear, "The share of the budget that `pump` gives to sequencing, if it has no plan";
    pump_opening_share = 0.35, 0.0..=1.0, Linear, "The share of pumping's budget for cooling from hot to warm";
    pump_opening_moves = 300.0, 0.0..=10000.0, Linear, "The moves for each pumping that this takes at least, if the budget has them";
    pump_closing_share = 0.3, 0.05..=1.0, Linear, "The share for cooling from warm to cold. The rest reheats regions";
    pump_hot = 0.22, 0.001..=10.0, Log, "Pumping's first temperature, as a share of what a misplaced batch costs";
    pump_warm = 0.03, 0.0001..=1.0, Log, "The temperature at which regions are compared, in the same measure";
    pump_cold = 0.001, 0.0001..=0.1, Log, "The last temperature, in the same measure";
    pump_region_jobs = 36.0, 2.0..=500.0, Count, "How many pumpings are reheated together";
    pump_region_moves = 250.0, 10.0..=10000.0, Log, "The moves for each of them";
    pump_timing_leniency = 0.25, 0.001..=1.0, Log, "The share of their price that stocks and windows have while it is hot";
    pump_outside_leniency = 0.02, 0.001..=1.0, Log, "The same for `outside`";
    pump_outside_hours = 1000.0, 0.0..=100000.0, Linear, "What pumping's search adds for each m³ of `outside`, in hours beyond capacity. The objective does not count it";
    pump_shift_weight = 3.0, 0.01..=10.0, Linear, "How often a pumping is moved in time, against the other moves of pumping";
    pump_swap_weight = 1.5, 0.0..=10.0, Linear, "How often two pumpings into one duct, or of one tank, trade places";
    pump_pass_weight = 0.5, 0.0..=10.0, Linear, "How often a pumping passes others of its duct, which close its gap";
    pump_beside_weight = 1.5, 0.0..=10.0, Linear, "How often a pumping is put beside one with which it shares a duct";
    pump_run_weight = 1.0, 0.0..=10.0, Linear, "How often a few pumpings are moved together";
    pump_wait_weight = 0.5, 0.0..=10.0, Linear, "How often a pumping changes between waiting and calling for a filler, or changes that filler";
    pump_rate_weight = 0.5, 0.0..=10.0, Linear, "How often a pumping is run faster or slower";
    pump_filler_weight = 0.7, 0.0..=10.0, Linear, "How often a filler is added, dropped or resized";
    pump_split_weight = 0.8, 0.0..=10.0, Linear, "How often a pumping is split, or two are joined";
    pump_choice_weight = 8.0, 0.0..=30.0, Linear, "How often `schedule` resizes, adds, drops or reroutes a new batch";
}
