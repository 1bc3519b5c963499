//! How units and measures are stored, with the feature `serde`.
//!
//! A stored unit holds its own meaning, so reading it back needs no vocabulary, dictionary or
//! document. The form needs a self-describing format, such as JSON. Turn on serde_json's
//! `float_roundtrip` to get every number back bit for bit.
//!
//! ```
//! use uom_xsd_runtime::{Length, units::FOOT};
//!
//! let json = serde_json::json!({
//!     "value": 3.0,
//!     "unit": {
//!         "spelling": "[ft_i]",
//!         "display": "ft",
//!         "dimension": { "length": 1.0 },
//!         "to_base": [0.0, 381.0, 1250.0, 0.0]
//!     }
//! });
//! assert_eq!(serde_json::to_value(Length::new(3.0, FOOT))?, json);
//! assert_eq!(serde_json::from_value::<Length>(json)?, Length::new(3.0, FOOT));
//! # Ok::<(), serde_json::Error>(())
//! ```
//!
//! # Measures
//!
//! | Type | Form |
//! | --- | --- |
//! | `Quantity`, `Coded` | `{"value": VALUE, "unit": UNIT}` |
//! | `QuantityList`, `CodedList` | `{"values": [VALUE], "unit": UNIT}` |
//! | `AnyMeasure` | One of those, under the key `number`, `list`, `coded` or `coded_list` |
//!
//! A value is a number as it was written, `"NaN"`, `"INF"`, `"-INF"`, or `{"word": "GND"}`.
//!
//! # Units
//!
//! Keys with nothing to say are left out, so a missing unit is `{}`. An unknown key is an error,
//! since it might change the meaning.
//!
//! | Key | Value |
//! | --- | --- |
//! | `spelling` | The reference as it was written |
//! | `display` | What to display, if not the spelling |
//! | `dimension` | Exponents, under `length`, `mass`, `time`, `current`, `temperature_difference`, `amount`, `luminous_intensity`, `angle`, `temperature`, `level`, `information`, `frequency_interval`, `api_gamma_ray`, `api_neutron`, `api_gravity`, `standard_volume_15c`, `standard_volume_0c`, `gas_unit` and `acidity` |
//! | `classes` | Base units outside those, each with its `key`, `symbol` and `exponent` |
//! | `to_base` | A, B, C and D of the conversion to the base unit |
//! | `form` | If `to_base` is not exact: `"rough"`, `"guess"` or `"flight_level"`. If it is not the whole conversion: `"mach"` or `{"epsg": 9110}` |
//! | `problem` | In place of a meaning: its `kind`, `message` and `help` |
//! | `null_values` | The numbers that stand for "no value" |
//! | `implied` | True if the unit was fixed, inherited or a default |
//! | `external` | True if the spelling means the same in any document |
//! | `definition` | The definition that the reference led to |
//! | `via` | The definitions in its own document that the spelling depends on |
//!
//! A definition has an `id`; the texts `names`, `identifiers`, `quantity_kinds`, `catalog`,
//! `symbol`, `authority`, `annotation`, `description` and `vocabulary`; `display`, a list of
//! `{"text"}`, `{"sup"}` and `{"sub"}`; the flags `rough` and `unknown`; a `problem`; and `is`:
//! `"base"`, `{"converted": {"to", "terms"}}`, `{"derived": [[unit, exponent]]}`,
//! `{"points_to": reference}` or `{"stands_for": {"symbol", "vocabulary"}}`.

mod definition;
mod measure;
mod problem;
mod unit;

fn is_false(flag: &bool) -> bool {
    !flag
}
