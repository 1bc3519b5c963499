#[derive(uom_xsd::Element)]
struct Well {
    #[xsd(text)]
    depth: uom_xsd::Length,
    datum: String,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
