//! The flags that each make one change.

use ductseq::{Change, Error, ErrorKind, Result, Scenario};

const CHANGES: &str =
    "Changes (each may be repeated; a time is hours, or a date if the scenario has `start`)";

#[derive(clap::Args)]
#[command(next_help_heading = CHANGES)]
pub(super) struct ChangeFlags {
    /// Nothing moves in the duct between the two times
    #[arg(long, value_name = "DUCT:FROM..TO")]
    outage: Vec<String>,
    /// The batch's product is available that much later
    #[arg(long, value_name = "BATCH:HOURS")]
    delay: Vec<String>,
    /// The duct's highest rate, in m³/h
    #[arg(long, value_name = "DUCT:RATE")]
    rate: Vec<String>,
    /// The batch is not sent
    #[arg(long, value_name = "BATCH")]
    drop: Vec<String>,
    /// The batch starts at that time
    #[arg(long, value_name = "BATCH:START")]
    pin: Vec<String>,
    /// The first batch precedes the second in each duct that both use
    #[arg(long, value_name = "FIRST:SECOND")]
    before: Vec<String>,
    /// A weight: reversal, seal, or a group and a band as in stock.minmax
    #[arg(long, value_name = "NAME=VALUE")]
    weight: Vec<String>,
    /// More or less demand at a tank: +20% of its forecast, or -50 m³/h
    #[arg(long, value_name = "NODE:PRODUCT:FROM..TO:CHANGE")]
    demand: Vec<String>,
    /// More or less production, in the same way
    #[arg(long, value_name = "NODE:PRODUCT:FROM..TO:CHANGE")]
    production: Vec<String>,
    /// The ship that was due then comes that much later: the tank's shortest flow at that time moves
    #[arg(long, value_name = "NODE:PRODUCT:DUE:HOURS")]
    ship: Vec<String>,
    /// The tank's stock as measured at --now
    #[arg(long, value_name = "NODE:PRODUCT:M3")]
    stock: Vec<String>,
    /// One more batch, with commas between its ducts, and perhaps a time by which it is due
    #[arg(long, value_name = "ID:PRODUCT:M3:ORIGIN:DUCTS[:DUE]")]
    add: Vec<String>,
}

impl ChangeFlags {
    /// The error names every flag that cannot be read.
    pub fn parse(&self, scenario: &Scenario) -> Result<Vec<Change>> {
        let flags = [
            ("outage", &self.outage),
            ("delay", &self.delay),
            ("rate", &self.rate),
            ("drop", &self.drop),
            ("pin", &self.pin),
            ("before", &self.before),
            ("weight", &self.weight),
            ("demand", &self.demand),
            ("production", &self.production),
            ("ship", &self.ship),
            ("stock", &self.stock),
            ("add", &self.add),
        ];
        let (mut changes, mut errors) = (Vec::new(), Vec::new());
        for (flag, texts) in flags {
            for text in texts {
                match Change::parse(flag, text, scenario) {
                    Ok(change) => changes.push(change),
                    Err(error) => errors.extend_from_slice(error.diagnostics()),
                }
            }
        }
        if errors.is_empty() { Ok(changes) } else { Err(Error::new(ErrorKind::Input, errors)) }
    }
}
