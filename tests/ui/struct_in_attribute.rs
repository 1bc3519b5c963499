#[derive(uom_xsd::Element)]
struct Well {
    #[xsd(attribute)]
    station: Station,
}

#[derive(uom_xsd::Element)]
struct Station {
    name: String,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
