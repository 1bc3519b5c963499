#[derive(uom_xsd::Element)]
struct Well {
    names: Vec<String>,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
