#[derive(uom_xsd::Element)]
struct Well {
    #[xsd(uom = "m", unitless)]
    depth: f64,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
