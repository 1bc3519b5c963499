#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "well")]
struct Well {
    #[xsd(attribute)]
    id: Option<String>,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
