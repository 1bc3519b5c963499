#[derive(uom_xsd::Element)]
struct Well {
    depths: std::collections::HashSet<String>,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
