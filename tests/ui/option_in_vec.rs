#[derive(uom_xsd::Element)]
struct Well {
    names: Vec<Option<String>>,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
