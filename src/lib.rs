//! Typed, validating XML Schema bindings in which a measured value cannot lose its unit.
//!
//! ```
//! use uom_xsd::units::METRE;
//!
//! #[derive(uom_xsd::Bindings)]
//! #[xsd(schema = "examples/lease/lease.xsd")]
//! struct Survey; // emits `mod survey`
//!
//! fn main() -> Result<(), uom_xsd::Error> {
//!     let lease: survey::Lease = uom_xsd::from_path("examples/lease/lease.xml")?;
//!     assert_eq!(lease.depth_of_well.to(METRE)?, 3960.5712);
//!     Ok(())
//! }
//! ```
//!
//! | To | See |
//! | --- | --- |
//! | Get types for a schema | [`Bindings`], or [`include_bindings!`] with a build script |
//! | Take a few fields from it | [`macro@Element`] |
//! | Read | [`from_path`] and its kin, [`records`], [`Reader`] |
//! | Write | [`to_string`], [`Writer`] |
//! | Convert | [`Quantity`], [`Unit`], [`units`], [`UnitOptions`] |
//!
//! The manual is the `docs` folder of this package.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::LazyLock;

pub use uom_xsd_macros::{Bindings, Element};
pub use uom_xsd_runtime::quantities::*;
#[cfg(feature = "serde")]
pub use uom_xsd_runtime::stored_form;
pub use uom_xsd_runtime::{
    AnyMeasure, Coded, CodedList, CodedValue, Conversion, Definition, DefinitionBuilder,
    Dictionary, Dimension, Direction, DisplayPart, Dms, Measure, Quantity, QuantityList,
    TargetUnit, Unit, UnitError, UnitErrorKind, UnitOf, UnitOptions, UnitResolver, Vocabulary, dim,
    units,
};
pub use uom_xsd_xml::bind::{
    Derived, Element, FoundMeasure, Nil, Nillable, Reader, Records, measures,
};
pub use uom_xsd_xml::error::{Error, ErrorKind, Result};
pub use uom_xsd_xml::limits::Limits;
pub use uom_xsd_xml::tree::{AnyElement, AnyNode, Attribute};
pub use uom_xsd_xml::units::{Report, UnresolvedUnit};
pub use uom_xsd_xml::value::{
    Binary, Date, DateTime, Decimal, Duration, PartialDate, QName, Time, ValueError,
};
pub use uom_xsd_xml::write::Writer;

/// What generated code calls. Each format keeps its module for good.
#[doc(hidden)]
pub mod __private {
    pub use uom_xsd_xml::bind::v1;
    pub use uom_xsd_xml::derived::support as derived;
}

/// Includes the bindings that build.rs made with `uom_xsd_codegen::Config::build(name)`.
///
/// Put it in a module of its own: `pub mod witsml { uom_xsd::include_bindings!("witsml"); }`.
#[macro_export]
macro_rules! include_bindings {
    ($name:literal) => {
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "`include_bindings!` needs a build.rs that calls `uom_xsd_codegen::Config::build`"
            ),
            "/",
            $name,
            ".rs"
        ));
    };
}

static READER: LazyLock<Reader> = LazyLock::new(Reader::new);

/// Reads and validates a document from text. A [`Reader`] has options, and gives a report.
pub fn from_str<T: Element>(xml: &str) -> Result<T> {
    Ok(READER.read_str(xml)?.0)
}

/// Reads and validates a document from bytes, in the encoding that they declare.
pub fn from_slice<T: Element>(xml: &[u8]) -> Result<T> {
    Ok(READER.read_slice(xml)?.0)
}

/// Reads and validates a document from a stream, which is held in memory meanwhile.
pub fn from_reader<T: Element>(stream: impl Read) -> Result<T> {
    Ok(READER.read_from(stream)?.0)
}

/// Reads and validates a document from a file. Its units may refer to files in or below its folder.
pub fn from_path<T: Element>(path: impl AsRef<Path>) -> Result<T> {
    Ok(READER.read_path(path)?.0)
}

/// Streams every outermost element that `T` stands for, and validates all around them.
pub fn records<'a, T: Element>(stream: impl Read + 'a) -> Records<'a, T> {
    READER.records(stream)
}

/// Writes a value as a compact, valid document. A [`Writer`] has options.
pub fn to_string<T: Element>(value: &T) -> Result<String> {
    Writer::new().write_string(value)
}

/// Writes a value to a stream, once the document is whole and has been checked.
pub fn to_writer<T: Element>(stream: impl Write, value: &T) -> Result<()> {
    Writer::new().write_to(stream, value)
}

/// Compiles and runs the manual's examples. The recipes need published schemas, and so are in `conformance/`.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident $path:literal)*) => {$(
            #[doc = include_str!($path)]
            struct $name;
        )*};
    }

    pages! {
        Readme "../README.md"
        Checks "../docs/checks.md"
        Features "../docs/features.md"
        Limits "../docs/limits.md"
        Lints "../docs/lints.md"
        Mapping "../docs/mapping.md"
        Options "../docs/options.md"
        Reading "../docs/reading.md"
        Units "../docs/units.md"
    }
}
