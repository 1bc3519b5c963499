use uom_xsd::{Length, Measure, units};

fn main() {
    let measure: Measure = Length::new(1.0, units::FOOT).erase();
    let _: Length = measure.typed().unwrap();
}
