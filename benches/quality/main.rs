//! Prints the tables of docs/benchmarks.md. It runs the real program, so each time covers loading
//! and writing too.

mod allocation;
mod bench;
mod best_known;
mod daily;
mod longer;
mod public;
mod pumping;
mod sequencing;
mod stocks;
mod table;
mod varied;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

use bench::{Bench, Result};

/// Prints benchmark tables as Markdown
#[derive(Parser)]
struct Args {
    /// The tables to print [default: all that need no other files]
    tables: Vec<Table>,
    /// Seconds for each run, in place of the table's own
    #[arg(long, value_delimiter = ',')]
    budgets: Vec<f64>,
    /// Runs for each scenario and budget, with the seeds 1, 2, …, in place of the table's own
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    seeds: Option<u32>,
    #[arg(long, default_value_t = 2)]
    threads: u32,
    /// A parameter or the strategy, as for `ductseq solve`
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Only these scenarios. A name that ends in `*` is a prefix
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// For `public`: a folder of NAME.json scenarios, with a best.tsv of names and values
    #[arg(long, value_name = "FOLDER")]
    public: Vec<PathBuf>,
    /// A folder of Python peers: greedy_pump.py, and from_public.py for a name with no NAME.json
    #[arg(long, value_name = "FOLDER")]
    reference: Option<PathBuf>,
    /// Measure this build of the program, such as an older release
    #[arg(long, default_value = env!("CARGO_BIN_EXE_ductseq"))]
    program: PathBuf,
    /// Store a plan that beats the suite's best known, in its place
    #[arg(long)]
    keep: bool,
    /// Cargo passes this to every benchmark
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    Months,
    HeldOut,
    Weeks,
    TenMonths,
    Stocks,
    Daily,
    Pumping,
    Allocation,
    Public,
}

fn main() -> Result<()> {
    let bench = Bench::new(Args::parse())?;
    let all = Table::value_variants().iter().copied();
    let tables: Vec<Table> = match bench.args.tables.is_empty() {
        true => {
            all.filter(|&table| table != Table::Public || !bench.args.public.is_empty()).collect()
        }
        false => bench.args.tables.clone(),
    };
    tables.into_iter().try_for_each(|table| match table {
        Table::Months => sequencing::months(&bench),
        Table::HeldOut => sequencing::held_out(&bench),
        Table::Weeks => sequencing::weeks(&bench),
        Table::TenMonths => sequencing::ten_months(&bench),
        Table::Stocks => stocks::print(&bench),
        Table::Daily => daily::print(&bench),
        Table::Pumping => pumping::print(&bench),
        Table::Allocation => allocation::print(&bench),
        Table::Public => public::print(&bench),
    })
}
