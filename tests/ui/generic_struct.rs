#[derive(uom_xsd::Element)]
struct Well<T> {
    name: T,
}

fn main() {
    let _ = uom_xsd::from_str::<Well<String>>("");
}
