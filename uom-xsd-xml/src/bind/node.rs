//! The reflection that every typed value offers.
//!
//! Each method of [`Node`] is compiled once for every field type of a schema, so there are only two,
//! and neither returns a result: a filler or viewer keeps its own error.

use uom_xsd_runtime::{AnyMeasure, Unit};

use super::{Derived, Nil, ShapeId, Tables};
use crate::tree::{AnyElement, Attribute};
use crate::value::{Binary, QName};

/// A type that stands for an XML element, and so can be read and written.
///
/// Generated bindings and `#[derive(Element)]` implement it. It cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not stand for an XML element",
    note = "use a generated type, or put `#[derive(uom_xsd::Element)]` on a struct of your own"
)]
pub trait Element: Blank {
    #[doc(hidden)]
    fn binding() -> Binding;
}

/// Where the shape of an [`Element`] is found.
#[derive(Clone, Copy)]
pub struct Binding {
    /// The tables of its schema.
    pub tables: &'static Tables,
    /// Its shape in them.
    pub shape: ShapeId,
}

/// A value whose parts can be filled in and looked at.
pub trait Node {
    /// Takes one more occurrence from the filler.
    fn fill(&mut self, from: &mut dyn Filler);

    /// Shows each occurrence to the viewer.
    fn show(&self, to: &mut dyn Viewer);
}

/// Asks [`Blank::blank`] for whichever variant is at hand.
pub const ANY_VARIANT: u32 = u32::MAX;

/// A [`Node`] that can be made before its content is known. No user ever sees a blank: a read that
/// leaves one unfilled fails.
pub trait Blank: Node + Sized {
    /// Whether it can be an item of a list type.
    const IS_SIMPLE: bool = false;

    /// The names of its fields or variants, separated by white space.
    const NAMES: &'static str = "";

    /// A value to fill; for an enum, of this variant.
    fn blank(variant: u32) -> Self;

    /// Takes all the items of a list type, if that is what the filler holds.
    fn fill_list(list: &mut Vec<Self>, from: &mut dyn Filler) -> bool {
        from.items(&mut |item| super::containers::grow(list, ANY_VARIANT).fill(item))
    }
}

/// Offers content to a [`Node`], which calls the one method that fits it.
pub trait Filler {
    /// Whether a `Vec` that has taken `done` occurrences is to take another.
    fn more(&mut self, done: usize) -> bool {
        done == 0
    }

    /// The variant that `variant` will give, if that is known.
    fn hint(&self) -> u32 {
        ANY_VARIANT
    }

    /// Fills the fields of a struct.
    fn fields(&mut self, _names: &'static str, _nodes: &mut [&mut dyn Node]) {
        self.refuse("a struct");
    }

    /// Chooses the variant of an enum.
    fn variant(&mut self, _names: &'static str) -> u32 {
        self.hint()
    }

    /// Fills the payload of that variant.
    fn payload(&mut self, _node: &mut dyn Node) {
        self.refuse("an enum");
    }

    /// Offers each item of a list type. Returns false if it holds none.
    fn items(&mut self, _each: &mut dyn FnMut(&mut dyn Filler)) -> bool {
        false
    }

    /// The normalised text of a simple value.
    fn text(&self) -> Option<&str> {
        None
    }

    /// The number, if it has been parsed already.
    fn number(&self) -> Option<f64> {
        None
    }

    /// The numbers of a list type, if they have been parsed already.
    fn numbers(&self) -> Option<&[f64]> {
        None
    }

    /// A value that takes more than text to make.
    fn take(&mut self, _wanted: Wanted) -> Option<Owned> {
        None
    }

    /// Notes that the content does not fit the Rust type, which is described.
    fn refuse(&mut self, rust_type: &'static str);
}

/// The kind of finished value that a field asks for.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "each variant is its type")]
pub enum Wanted {
    Quantity,
    QuantityList,
    Coded,
    CodedList,
    Unit,
    QName,
    Binary,
    Element,
    Attribute,
    Nil,
    Derived,
}

/// A finished value, handed to its field.
#[expect(missing_docs, reason = "each variant is its type")]
pub enum Owned {
    Measure(AnyMeasure),
    Unit(Unit),
    QName(QName),
    Binary(Binary),
    Element(Box<AnyElement>),
    Attribute(Box<Attribute>),
    Nil(Nil),
    Derived(Derived),
}

/// Looks at a [`Node`], which calls the one method that fits it.
pub trait Viewer {
    /// A struct.
    fn fields(&mut self, names: &'static str, nodes: &[&dyn Node]);

    /// An enum.
    fn variant(&mut self, index: u32, name: &'static str, payload: &dyn Node);

    /// Anything without parts.
    fn value(&mut self, value: Shown<'_>);

    /// A `Vec` of simple values. Returns false to be shown its items one by one instead.
    fn list(&mut self, _whole: &dyn Node) -> bool {
        false
    }

    /// The items of a `Vec` follow.
    fn open_list(&mut self) {}

    /// The items of a `Vec` have ended.
    fn close_list(&mut self) {}
}

/// A value without parts.
#[expect(missing_docs, reason = "each variant is its type")]
pub enum Shown<'a> {
    Text(&'a str),
    Boolean(bool),
    Integer(i128),
    Float(f32),
    Double(f64),
    QName(&'a QName),
    Binary(&'a Binary),
    Measure(&'a AnyMeasure),
    Unit(&'a Unit),
    Element(&'a AnyElement),
    Attribute(&'a Attribute),
    Nil(&'a Nil),
    Derived(&'a Derived),
}
