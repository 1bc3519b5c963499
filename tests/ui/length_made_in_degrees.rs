use uom_xsd::{Length, units};

fn main() {
    let _ = Length::new(1.0, units::DEGREE);
}
