//! With no schema, your struct is the schema: it is read by name, and can be written.
//!
//! Run it with `cargo run --example struct_as_schema`.

use uom_xsd::units::METRE;
use uom_xsd::{Element, Length};

#[derive(Element)]
#[xsd(element = "casing", rename_all = "camelCase")]
struct Casing {
    #[xsd(attribute)]
    kind: Kind,
    shoe_depth: Length,
    #[xsd(uom = "mm")]
    outer_diameter: f64,
    #[xsd(unitless)]
    safety_factor: Option<f64>,
}

#[derive(Element)]
#[xsd(rename_all = "camelCase")]
enum Kind {
    Surface,
    Production,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut casing: Casing = uom_xsd::from_str(
        r#"<casing kind="surface">
             <outerDiameter uom="[in_i]">20</outerDiameter>
             <shoeDepth uom="[ft_i]">2500</shoeDepth>
           </casing>"#,
    )?;
    println!(
        "{} mm wide, set at {} m",
        casing.outer_diameter,
        casing.shoe_depth.to(METRE)?
    );

    casing.safety_factor = Some(1.25);
    println!("{}", uom_xsd::to_string(&casing)?);
    Ok(())
}
