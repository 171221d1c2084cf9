//! The names of the fields at each place in a scenario, for suggesting the nearest.

use serde::de::{self, DeserializeOwned, Visitor};

use super::{
    BandWeights, Batch, Changeover, Duct, Flow, Incompatible, Last, Levels, Node, Outage, Pause,
    Pool, Product, Rule, Scenario, Surge, Tank, TankBands, Weights, Window, Windows,
};

/// The fields of the object at `path`, which is written as in `batches[3].send`.
pub(crate) fn fields_at(path: &str) -> &'static [&'static str] {
    let names: Vec<&str> =
        path.split('.').map(|part| part.split('[').next().unwrap_or(part)).collect();
    match names[..] {
        [""] => fields_of::<Scenario>(),
        ["nodes"] => fields_of::<Node>(),
        ["nodes", "pauses"] => fields_of::<Pause>(),
        ["ducts", "last"] => fields_of::<Last>(),
        ["products", "lot"] => fields_of::<Levels>(),
        ["products"] => fields_of::<Product>(),
        ["ducts"] => fields_of::<Duct>(),
        ["batches"] => fields_of::<Batch>(),
        ["incompatible"] => fields_of::<Incompatible>(),
        ["changeovers"] => fields_of::<Changeover>(),
        ["surges"] => fields_of::<Surge>(),
        ["dynamic_windows"] => fields_of::<Pool>(),
        ["rules"] => fields_of::<Rule>(),
        ["outages"] => fields_of::<Outage>(),
        ["tanks"] => fields_of::<Tank>(),
        ["tanks", "flows"] => fields_of::<Flow>(),
        ["tanks", "bands"] => fields_of::<TankBands>(),
        ["tanks", "bands", _] => fields_of::<Levels>(),
        ["weights"] => fields_of::<Weights>(),
        ["weights", _] => fields_of::<BandWeights>(),
        [_, _] => fields_of::<Windows>(),
        _ => fields_of::<Window>(),
    }
}

/// Asks serde for the names, so that they cannot drift from the types.
pub(crate) fn fields_of<T: DeserializeOwned>() -> &'static [&'static str] {
    let mut fields: &[&str] = &[];
    let _ = T::deserialize(FieldProbe(&mut fields));
    fields
}

struct FieldProbe<'a>(&'a mut &'static [&'static str]);

impl<'de> de::Deserializer<'de> for FieldProbe<'_> {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom("a probe holds no value"))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        *self.0 = fields;
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
