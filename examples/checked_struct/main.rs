//! A struct of your own, with only the fields that you want, checked against a schema while compiling.
//!
//! Run it with `cargo run --example checked_struct`. Then make `md` an `f64` or an `Angle`, or take
//! the `Option` from `incl`, and see what the compiler says.

use uom_xsd::units::{DEGREE, FOOT};
use uom_xsd::{Angle, Element, Length};

#[derive(Element)]
#[xsd(schema = "examples/checked_struct/trajectory.xsd", element = "station")]
struct Station {
    #[xsd(attribute)]
    uid: String,
    md: Length,
    incl: Option<Angle>,
    #[xsd(name = "tvd", uom = "m")]
    vertical_depth: Option<f64>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let document = include_bytes!("trajectory.xml");
    for station in uom_xsd::records::<Station>(&document[..]) {
        let station = station?;
        println!(
            "{}: {} ft along the hole",
            station.uid,
            station.md.to(FOOT)?
        );
        if let (Some(depth), Some(incl)) = (station.vertical_depth, station.incl) {
            println!(
                "    {depth} m down, {}° from the vertical",
                incl.to(DEGREE)?
            );
        }
    }
    Ok(())
}
