//! The tasks, with the WITSML bindings.

pub mod witsml {
    uom_xsd::include_bindings!("witsml");
}

fn main() -> uom_xsd_speed::Outcome {
    uom_xsd_speed::run::<witsml::Trajectorys, witsml::CsTrajectoryStation>()
}
