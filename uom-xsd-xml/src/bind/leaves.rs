//! [`Node`] for the types that have no parts.

use uom_xsd_runtime::dim::Kind;
use uom_xsd_runtime::{AnyMeasure, Coded, CodedList, Quantity, QuantityList, Unit};

use super::containers::grow;
use super::{ANY_VARIANT, Blank, Derived, Filler, Nil, Node, Owned, Shown, Viewer, Wanted};
use crate::tree::{AnyElement, Attribute};
use crate::value::*;

/// Each row is a type, how it is made from a filler, and how it is shown.
macro_rules! leaves {
    (simple: $simple:literal; $($ty:ident $(<$D:ident>)?: |$from:ident| $make:expr, |$this:ident| $show:expr;)*) => {$(
        impl$(<$D: Kind>)? Node for $ty$(<$D>)? {
            fn fill(&mut self, $from: &mut dyn Filler) {
                match $make {
                    Some(value) => *self = value,
                    None => $from.refuse(concat!("`", stringify!($ty), "`")),
                }
            }

            fn show(&self, to: &mut dyn Viewer) {
                let $this = self;
                to.value($show);
            }
        }

        impl$(<$D: Kind>)? Blank for $ty$(<$D>)? {
            const IS_SIMPLE: bool = $simple;

            fn blank(_: u32) -> Self {
                Self::default()
            }
        }
    )*};
}

macro_rules! taken {
    ($from:ident, $wanted:ident, $pattern:pat => $value:expr) => {
        match $from.take(Wanted::$wanted) {
            Some($pattern) => Some($value),
            _ => None,
        }
    };
}

fn parsed<T: std::str::FromStr>(from: &dyn Filler) -> Option<T> {
    from.text()?.parse().ok()
}

// XSD allows `-0` for an unsigned integer, which Rust's unsigned parsers refuse.
fn integer<T: TryFrom<i128>>(from: &dyn Filler) -> Option<T> {
    parsed::<i128>(from)?.try_into().ok()
}

macro_rules! integers {
    ($($ty:ident)*) => {
        leaves! { simple: true; $($ty: |from| integer(from), |this| Shown::Integer(*this as i128);)* }
    };
}

macro_rules! spelt {
    ($($ty:ident)*) => {
        leaves! { simple: true; $($ty: |from| parsed(from), |this| Shown::Text(this.as_str());)* }
    };
}

integers!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize);
spelt!(String Decimal DateTime Date Time Duration PartialDate);

leaves! {
    simple: true;
    i128: |from| integer(from), |this| Shown::Integer(*this);
    u128:
        |from| integer(from).or_else(|| parsed(from)),
        |this| i128::try_from(*this).map_or(Shown::Text(&this.to_string()), Shown::Integer);
    bool: |from| from.text().and_then(parse_boolean), |this| Shown::Boolean(*this);
    f32: |from| parsed(from), |this| Shown::Float(*this);
    QName: |from| taken!(from, QName, Owned::QName(name) => name), |this| Shown::QName(this);
    Binary: |from| taken!(from, Binary, Owned::Binary(bytes) => bytes), |this| Shown::Binary(this);
}

leaves! {
    simple: false;
    Quantity<D>:
        |from| taken!(from, Quantity, Owned::Measure(AnyMeasure::Number(number)) => Self::adopt(number)),
        |this| Shown::Measure(&AnyMeasure::Number(this.erase()));
    QuantityList<D>:
        |from| taken!(from, QuantityList, Owned::Measure(AnyMeasure::List(list)) => Self::adopt(list)),
        |this| Shown::Measure(&AnyMeasure::List(this.erase()));
    Coded<D>:
        |from| coded(from).map(Self::adopt),
        |this| Shown::Measure(&AnyMeasure::Coded(this.erase()));
    CodedList<D>:
        |from| coded_list(from).map(Self::adopt),
        |this| Shown::Measure(&AnyMeasure::CodedList(this.erase()));
    Unit<D>: |from| taken!(from, Unit, Owned::Unit(unit) => Self::adopt(unit)), |this| Shown::Unit(&this.erase());
    AnyElement: |from| taken!(from, Element, Owned::Element(element) => *element), |this| Shown::Element(this);
    Attribute: |from| taken!(from, Attribute, Owned::Attribute(attribute) => *attribute), |this| Shown::Attribute(this);
    Nil: |from| taken!(from, Nil, Owned::Nil(nil) => nil), |this| Shown::Nil(this);
    Derived: |from| taken!(from, Derived, Owned::Derived(derived) => derived), |this| Shown::Derived(this);
}

// `xsi:type` may name a restriction that allows no code words.
fn coded(from: &mut dyn Filler) -> Option<Coded> {
    match from.take(Wanted::Coded)? {
        Owned::Measure(AnyMeasure::Coded(coded)) => Some(coded),
        Owned::Measure(AnyMeasure::Number(number)) => Some(number.into()),
        _ => None,
    }
}

fn coded_list(from: &mut dyn Filler) -> Option<CodedList> {
    match from.take(Wanted::CodedList)? {
        Owned::Measure(AnyMeasure::CodedList(list)) => Some(list),
        Owned::Measure(AnyMeasure::List(list)) => {
            let values: Vec<_> = list
                .raw_values()
                .iter()
                .map(|&number| number.into())
                .collect();
            Some(CodedList::new(values, list.unit()))
        }
        _ => None,
    }
}

impl Node for f64 {
    fn fill(&mut self, from: &mut dyn Filler) {
        match from.number().or_else(|| parse_double(from.text()?)) {
            Some(number) => *self = number,
            None => from.refuse("`f64`"),
        }
    }

    fn show(&self, to: &mut dyn Viewer) {
        to.value(Shown::Double(*self));
    }
}

impl Blank for f64 {
    const IS_SIMPLE: bool = true;

    fn blank(_: u32) -> Self {
        0.0
    }

    fn fill_list(list: &mut Vec<Self>, from: &mut dyn Filler) -> bool {
        let Some(numbers) = from.numbers() else {
            return from.items(&mut |item| grow(list, ANY_VARIANT).fill(item));
        };
        *list = numbers.to_vec();
        true
    }
}
