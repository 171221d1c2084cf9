//! Every parameter of the search: its name, default, range and help.

use serde::Serialize;

use crate::error::{Diagnostic, Error};

/// How a tuner should sample a parameter.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ParameterScale {
    /// Evenly.
    Linear,
    /// Ratios matter, so by its logarithm.
    Log,
    /// As a whole number.
    Count,
}

/// One parameter, as `ductseq params` lists it.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct ParameterSpec {
    /// What [`Parameters::set`] takes.
    pub name: &'static str,
    /// Its value unless it is set.
    pub default: f64,
    /// Its least value.
    pub min: f64,
    /// Its greatest value.
    pub max: f64,
    /// How to sample it.
    pub scale: ParameterScale,
    /// What it does.
    pub help: &'static str,
}

/// Declares one module's parameters as a struct of numbers, with their specifications.
macro_rules! parameters {
    ($group:ident; $($name:ident = $default:literal, $min:literal..=$max:literal, $scale:ident, $help:literal;)*) => {
        #[derive(Debug, Clone, PartialEq)]
        pub(crate) struct $group {
            $(pub $name: f64,)*
        }

        impl $group {
            pub(super) const DEFAULT: Self = Self { $($name: $default,)* };

            pub(super) const SPECS: &[super::ParameterSpec] = &[$(super::ParameterSpec {
                name: stringify!($name),
                default: $default,
                min: $min,
                max: $max,
                scale: super::ParameterScale::$scale,
                help: $help,
            },)*];

            pub(super) fn fields(&mut self) -> Vec<&mut f64> {
                vec![$(&mut self.$name,)*]
            }
        }
    };
}

mod pumping;
mod sequencing;

pub(crate) use pumping::Pumping;
pub(crate) use sequencing::Sequencing;

/// The finer settings of the searches. `ductseq params` lists them.
#[derive(Debug, Clone, PartialEq)]
pub struct Parameters {
    pub(crate) sequencing: Sequencing,
    pub(crate) pumping: Pumping,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { sequencing: Sequencing::DEFAULT, pumping: Pumping::DEFAULT }
    }
}

impl Parameters {
    /// Every parameter.
    pub fn specs() -> impl Iterator<Item = &'static ParameterSpec> + Clone {
        Sequencing::SPECS.iter().chain(Pumping::SPECS)
    }

    /// Each parameter's name and value.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let values: Vec<f64> = self.clone().fields().map(|value| *value).collect();
        Self::specs().map(|spec| spec.name).zip(values)
    }

    fn fields(&mut self) -> impl Iterator<Item = &mut f64> {
        self.sequencing.fields().into_iter().chain(self.pumping.fields())
    }

    /// Sets a parameter by name. It is an error if there is none, or the value is out of range.
    pub fn set(&mut self, name: &str, value: f64) -> Result<(), Error> {
        let mut fields = Self::specs().zip(self.fields());
        let Some((spec, field)) = fields.find(|(spec, _)| spec.name == name) else {
            let names = Self::specs().map(|spec| spec.name);
            let error = Diagnostic::error(format!("there is no parameter `{name}`"));
            return Err(error.suggest(name, names, "`ductseq params` lists them").into());
        };
        let whole = spec.scale == ParameterScale::Count;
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
