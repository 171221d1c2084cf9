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

/// Declares one module's parameters as a struct of numbers, with their specifications.
macro_rules! parameters {
    ($group:ident; $($name:ident = $default:literal, $min:literal..=$max:literal, $scale:ident, $help:literal;)*) => {
        #[derive(Debug, Clone, PartialEq)]
        pub(crate) struct $group {
            $(pub $name: f64,)*
        }

        impl $group {
            pub(super) const DEFAULT: Self = Self { $($name: $default,)* };

            pub(super) const SPECS: &[super::Spec] = &[$(super::Spec {
                name: stringify!($name),
                default: $default,
                min: $min,
                max: $max,
                scale: super::Scale::$scale,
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
    pub(crate) fn specs() -> impl Iterator<Item = &'static Spec> + Clone {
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
