#[derive(uom_xsd::Element)]
struct Well {
    #[xsd(uom = "m")]
    name: String,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
