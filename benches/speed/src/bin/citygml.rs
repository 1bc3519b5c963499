//! The tasks, with the CityGML bindings.

pub mod citygml {
    uom_xsd::include_bindings!("citygml");
}

fn main() -> uom_xsd_speed::Outcome {
    uom_xsd_speed::run::<citygml::core::CityModel, citygml::building::Building>()
}
