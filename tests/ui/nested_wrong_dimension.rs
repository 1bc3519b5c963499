#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "well")]
struct Well {
    station: Vec<Station>,
}

#[derive(uom_xsd::Element)]
struct Station {
    md: uom_xsd::Angle,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
