#[derive(uom_xsd::Element)]
#[xsd(schema = "tests/ui/well.xsd", element = "well")]
struct Well {
    status: Status,
}

#[derive(uom_xsd::Element)]
enum Status {
    Drilling,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
