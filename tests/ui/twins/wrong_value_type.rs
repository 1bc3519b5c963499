#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "well")]
struct Well {
    spud_date: Option<uom_xsd::Date>,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
