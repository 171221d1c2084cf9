//! The parameters of the search for a programme.

parameters! {
    Pumping;
    pump_sequencing_share = 0.1, 0.0..=0.9, Linear, "The share of the budget that `pump` gives to sequencing, if it has no plan";
    pump_start_temperature = 3000.0, 0.01..=100000.0, Log, "Where pumping's annealing starts";
    pump_end_temperature = 20.0, 0.0001..=1000.0, Log, "Where pumping's annealing ends";
    pump_outside_hours = 30.0, 0.0..=10000.0, Linear, "What pumping's search adds for each m³ of `outside`, in hours beyond capacity. The objective does not count it";
    pump_shift_weight = 3.0, 0.01..=10.0, Linear, "How often a pumping is moved in time, against the other moves of pumping";
    pump_swap_weight = 1.5, 0.0..=10.0, Linear, "How often two pumpings into one duct trade places";
    pump_beside_weight = 1.5, 0.0..=10.0, Linear, "How often a pumping is put beside one with which it shares a duct";
    pump_run_weight = 1.0, 0.0..=10.0, Linear, "How often a few pumpings are moved together";
    pump_wait_weight = 0.7, 0.0..=10.0, Linear, "How often a pumping changes between waiting and calling for a filler, or changes that filler";
    pump_rate_weight = 0.5, 0.0..=10.0, Linear, "How often a pumping is run faster or slower";
    pump_filler_weight = 0.7, 0.0..=10.0, Linear, "How often a filler is added, dropped or resized";
    pump_split_weight = 0.8, 0.0..=10.0, Linear, "How often a pumping is split, or two are joined";
    pump_choice_weight = 8.0, 0.0..=30.0, Linear, "How often `schedule` resizes, adds, drops or reroutes a new batch";
}
