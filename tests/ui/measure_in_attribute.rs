#[derive(uom_xsd::Element)]
struct Well {
    #[xsd(attribute)]
    depth: uom_xsd::Length,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
