use uom_xsd::{Length, units};

fn drill(_: Length) {}

fn main() {
    drill(Length::new(1.0, units::METRE));
}
