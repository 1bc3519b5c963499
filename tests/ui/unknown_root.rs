#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "wel")]
struct Well {
    name: String,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
