use uom_xsd::{Length, units};

fn main() {
    let length = Length::new(1.0, units::FOOT);
    let _ = length.to(units::DEGREE);
}
