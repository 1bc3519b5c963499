#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "well")]
struct Well {
    elevation: Option<uom_xsd::Length>,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
