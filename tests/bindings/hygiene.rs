//! Generated code trusts no name in scope.
#![no_implicit_prelude]
#![allow(dead_code)]

struct Option;
struct Vec;
mod uom_xsd {}
mod std {}

pub mod renamed {
    pub use ::uom_xsd as units_crate;
}

#[derive(::uom_xsd::Bindings)]
#[xsd(
    schema = "tests/bindings/schemas/shapes.xsd",
    runtime = "crate::hygiene::renamed::units_crate"
)]
struct Shapes;

#[::core::prelude::v1::test]
fn bindings_work_without_the_prelude_and_under_another_name() {
    let drawing = ::uom_xsd::from_str::<shapes::Drawing>(crate::DRAWING).unwrap();
    ::core::assert_eq!(drawing.paper, shapes::Paper::A4);
}
