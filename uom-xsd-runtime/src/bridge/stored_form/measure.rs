//! The stored form of values and measures.

use serde::de::{self, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::dimension::dim::Kind;
use crate::measure::{AnyMeasure, Coded, CodedList, CodedValue, Measure, Quantity, QuantityList};
use crate::unit::Unit;

/// A number that survives JSON, which has no infinities and no NaN.
pub(super) struct Number(pub f64);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            f64::INFINITY => serializer.serialize_str("INF"),
            f64::NEG_INFINITY => serializer.serialize_str("-INF"),
            number if number.is_nan() => serializer.serialize_str("NaN"),
            number => serializer.serialize_f64(number),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match CodedValue::deserialize(deserializer)? {
            CodedValue::Number(number) => Ok(Self(number)),
            CodedValue::Word(word) => Err(de::Error::invalid_type(
                de::Unexpected::Str(&word),
                &"a number",
            )),
        }
    }
}

impl Serialize for CodedValue {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(number) => Number(*number).serialize(serializer),
            Self::Word(word) => {
                let mut map = serializer.serialize_map(Some(1))?;
                map.serialize_entry("word", word)?;
                map.end()
            }
        }
    }
}

impl<'de> Deserialize<'de> for CodedValue {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor)
    }
}

struct ValueVisitor;

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = CodedValue;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(r#"a number, "NaN", "INF", "-INF" or {"word": ...}"#)
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<CodedValue, E> {
        Ok(number.into())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<CodedValue, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<CodedValue, E> {
        self.visit_f64(number as f64)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<CodedValue, E> {
        match text {
            "INF" => self.visit_f64(f64::INFINITY),
            "-INF" => self.visit_f64(f64::NEG_INFINITY),
            "NaN" => self.visit_f64(f64::NAN),
            _ => Err(E::invalid_value(de::Unexpected::Str(text), &self)),
        }
    }

    fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<CodedValue, M::Error> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Word {
            word: String,
        }
        Ok(
            Word::deserialize(de::value::MapAccessDeserializer::new(map))?
                .word
                .into(),
        )
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct One<V, U> {
    value: V,
    unit: U,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Many<V, U> {
    values: V,
    unit: U,
}

/// `$store` makes the stored form of `$measure`, and `$restore` the value from `$stored`.
macro_rules! stored_as {
    ($shape:ident, $form:ident<$value:ty>, |$measure:ident| $store:expr, |$stored:ident| $restore:expr) => {
        impl<D: Kind> Serialize for $shape<D> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $measure = self;
                $store.serialize(serializer)
            }
        }

        /// Fails if the unit is of another dimension.
        impl<'de, D: Kind> Deserialize<'de> for $shape<D> {
            fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
                let $stored = $form::<$value, Unit<D>>::deserialize(deserializer)?;
                Ok(Self::new($restore, $stored.unit))
            }
        }
    };
}

stored_as!(
    Quantity,
    One<Number>,
    |quantity| One {
        value: Number(quantity.raw_value()),
        unit: quantity.unit()
    },
    |stored| stored.value.0
);
stored_as!(
    Coded,
    One<CodedValue>,
    |coded| One {
        value: coded.raw_value(),
        unit: coded.unit()
    },
    |stored| stored.value
);
stored_as!(
    QuantityList,
    Many<Vec<Number>>,
    |list| Many {
        values: numbers(list.raw_values()),
        unit: list.unit()
    },
    |stored| plain(&stored.values)
);
stored_as!(
    CodedList,
    Many<Vec<CodedValue>>,
    |list| Many {
        values: list.raw_values(),
        unit: list.unit()
    },
    |stored| stored.values
);

pub(super) fn numbers(values: &[f64]) -> Vec<Number> {
    values.iter().copied().map(Number).collect()
}

pub(super) fn plain(numbers: &[Number]) -> Vec<f64> {
    numbers.iter().map(|number| number.0).collect()
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "AnyMeasure", rename_all = "snake_case")]
enum Shapes {
    Number(Measure),
    List(QuantityList),
    Coded(Coded),
    CodedList(CodedList),
}

impl Serialize for AnyMeasure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Shapes::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for AnyMeasure {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Shapes::deserialize(deserializer)
    }
}
