//! Many runs over settings, scenarios and seeds, and what they say about the settings.

pub(crate) mod tuning;
pub(crate) mod values;
