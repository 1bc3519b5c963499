use uom_xsd::{Length, units};

fn drill(_: Length) {}

fn main() {
    drill(uom_xsd::Angle::new(1.0, units::DEGREE));
}
