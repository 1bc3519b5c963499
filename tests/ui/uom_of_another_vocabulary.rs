#[derive(uom_xsd::Element)]
struct Well {
    #[xsd(uom = "ft")]
    depth: f64,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
