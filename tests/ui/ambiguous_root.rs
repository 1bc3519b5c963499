#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "name")]
struct Well {
    #[xsd(text)]
    number: i32,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
