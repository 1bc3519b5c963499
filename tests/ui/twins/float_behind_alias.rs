type Depths = Option<Vec<f64>>;

#[derive(uom_xsd::Element)]
struct Well {
    #[xsd(uom = "m")]
    depths: Depths,
}

fn main() {
    let _ = uom_xsd::from_str::<Well>("");
}
