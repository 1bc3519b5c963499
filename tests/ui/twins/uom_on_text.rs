#[derive(uom_xsd::Element)]
struct Well {
    name: String,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
