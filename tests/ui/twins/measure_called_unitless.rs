#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "well")]
struct Well {
    #[xsd(uom = "m")]
    total_depth: f64,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
