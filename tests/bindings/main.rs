//! Generated bindings, as a user meets them.

mod content;
mod corners;
mod format_1;
mod hygiene;
#[cfg(feature = "serde")]
mod json;
mod names;
mod options;
mod records;
mod standards;
mod writing;

#[derive(uom_xsd::Bindings)]
#[xsd(schema = "tests/bindings/schemas/shapes.xsd")]
struct Shapes;

#[derive(uom_xsd::Bindings)]
#[xsd(schema = "tests/bindings/schemas/gauges.xsd", root = "gauges")]
struct Gauges;

const DRAWING: &str = include_str!("schemas/drawing.xml");

fn drawing(content: &str) -> String {
    format!(
        r#"<drawing xmlns="urn:shapes" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">{content}</drawing>"#
    )
}

fn assert_round_trip<T: uom_xsd::Element + PartialEq + std::fmt::Debug>(value: &T) {
    for writer in [uom_xsd::Writer::new(), uom_xsd::Writer::new().indent(2)] {
        let xml = writer.write_string(value).unwrap();
        assert_eq!(&uom_xsd::from_str::<T>(&xml).unwrap(), value, "{xml}");
    }
}
