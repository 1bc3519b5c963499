#[derive(uom_xsd::Element)]
struct Well {
    ratio: f32,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
