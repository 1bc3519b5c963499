//! The `serde` crate: every value is a string, so no digit is lost.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::value::{Binary, Date, DateTime, Decimal, Duration, PartialDate, QName, Time};

macro_rules! as_string {
    ($($name:ident $parse:expr,)*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $parse(&String::deserialize(deserializer)?).map_err(de::Error::custom)
            }
        }
    )*};
}

as_string! {
    Binary str::parse,
    Date str::parse,
    DateTime str::parse,
    Decimal str::parse,
    Duration str::parse,
    PartialDate str::parse,
    QName parse_expanded,
    Time str::parse,
}

fn parse_expanded(text: &str) -> Result<QName, &'static str> {
    let (namespace, local) = match text.strip_prefix('{') {
        Some(rest) => rest.rsplit_once('}').ok_or("expected `{namespace}local`")?,
        None => ("", text),
    };
    Ok(QName::new(namespace, local))
}
