//! Every parameter of the search: its name, default, range and help.

use crate::error::{Diagnostic, Error};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scale {
    Linear,
    /// Ratios matter, so a tuner should sample the logarithm.
    Log,
    /// A whole number.
    Count,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Spec {
    pub name: &'static str,
    pub default: f64,
    pub min: f64,
    pub max: f64,
    pub scale: Scale,
    pub help: &'static str,
}

macro_rules! parameters {
    ($($name:ident = $default:literal, $min:literal..=$max:literal, $scale:ident, $help:literal;)*) => {
        /// The finer settings of the search. `ductseq params` lists them.
        #[derive(Debug, Clone, PartialEq)]
        pub struct Parameters {
            $(pub(crate) $name: f64,)*
        }

        impl Default for Parameters {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }

        impl Parameters {
            pub(crate) const SPECS: &[Spec] = &[$(Spec {
                name: stringify!($name),
                default: $default,
                min: $min,
                max: $max,
                scale: Scale::$scale,
                help: $help,
            },)*];

            /// Each parameter's name and value.
            pub fn values(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
                [$((stringify!($name), self.$name),)*].into_iter()
            }

            fn fields(&mut self) -> impl Iterator<Item = &mut f64> {
                [$(&mut self.$name,)*].into_iter()
            }
        }
    };
}

parameters! {
    start_temperature = 1.0, 0.01..=100.0, Log, "Where annealing starts, as a multiple of the scenario's own scale of costs";
    end_temperature = 1.0, 0.01..=100.0, Log, "Where annealing ends, as a multiple of the scenario's smallest costs";
    tabu_tenure = 8.0, 1.0..=50.0, Count, "The fewest steps for which tabu search forbids undoing a move";
    tabu_share = 0.2, 0.0..=1.0, Linear, "The share of the portfolio's repairs that tabu search makes";
}

impl Parameters {
    /// Sets a parameter by name. It is an error if there is none, or the value is out of range.
    pub fn set(&mut self, name: &str, value: f64) -> Result<(), Error> {
        let mut fields = Self::SPECS.iter().zip(self.fields());
        let Some((spec, field)) = fields.find(|(spec, _)| spec.name == name) else {
            let names = Self::SPECS.iter().map(|spec| spec.name);
            let error = Diagnostic::error(format!("there is no parameter `{name}`"));
            return Err(error.suggest(name, names, "`ductseq params` lists them").into());
        };
        let whole = spec.scale == Scale::Count;
        if !(spec.min..=spec.max).contains(&value) || (whole && value.fract() != 0.0) {
            let kind = if whole { "whole number" } else { "number" };
            return Err(Diagnostic::error(format!("parameter `{name}` cannot be {value}"))
                .help(format!("give a {kind} from {} to {}", spec.min, spec.max))
                .into());
        }
        *field = value;
        Ok(())
    }
}
