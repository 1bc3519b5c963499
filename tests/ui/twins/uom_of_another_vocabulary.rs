#[derive(uom_xsd::Element)]
#[xsd(vocabulary = "posc")]
struct Well {
    #[xsd(uom = "ft")]
    depth: f64,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
