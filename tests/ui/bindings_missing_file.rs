#[derive(uom_xsd::Bindings)]
#[xsd(schema = "tests/ui/nowhere.xsd")]
struct Wells;

fn main() {
    let _ = uom_xsd::from_str::<wells::Well>("");
}
