#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "well")]
struct Well {
    name: String,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
