//! Reads a lease survey whose units are defined at its end and in a dictionary beside it.

use uom_xsd::units::METRE;

#[derive(uom_xsd::Bindings)]
#[xsd(schema = "examples/lease/lease.xsd")]
struct Survey;

fn main() -> Result<(), uom_xsd::Error> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/lease/lease.xml");
    let lease: survey::Lease = uom_xsd::from_path(path)?;

    println!("{}", lease.name);
    for (what, length) in [
        ("depth of well", &lease.depth_of_well),
        ("lease length", &lease.lease_length),
        ("distance from boundary", &lease.distance_from_boundary),
    ] {
        let metres = format!("{:.8}", length.to(METRE)?);
        println!("  {what}: {length} = {} m", metres.trim_end_matches('0'));
    }
    Ok(())
}
