#[derive(uom_xsd::Bindings)]
#[xsd(schema = "tests/ui/well.xsd", rot = "well")]
struct Wells;

fn main() {
    let _ = uom_xsd::from_str::<wells::Well>("");
}
