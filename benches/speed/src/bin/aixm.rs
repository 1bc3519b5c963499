//! The tasks, with the AIXM bindings.

pub mod aixm {
    uom_xsd::include_bindings!("aixm");
}

fn main() -> uom_xsd_speed::Outcome {
    uom_xsd_speed::run::<aixm::message::AixmBasicMessage, aixm::aixm::RouteSegment>()
}
