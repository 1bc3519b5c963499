//! The largest schema of the corpus, on small stacks.

use uom_xsd_codegen::Config;
use uom_xsd_conformance::{catalog, shared};

pub const SCHEMA: &str = "corpus/schemas/www.aixm.aero/schema/5.1.1/message/AIXM_BasicMessage.xsd";

/// A statement for the program that holds the bindings: a document at the depth limit is read and
/// written on a 2 MiB thread, and one past it is refused.
pub const DEPTH_CHECK: &str = r##"
    let nested = |levels: usize, innermost: &str| {
        let open: String = (0..levels).map(|id| format!(r#"<gml:CompositeCurve gml:id="c{id}"><gml:curveMember>"#)).collect();
        let xml = format!("{open}{innermost}{}", "</gml:curveMember></gml:CompositeCurve>".repeat(levels));
        xml.replacen(' ', r#" xmlns:gml="http://www.opengis.net/gml/3.2" "#, 1)
    };
    let check = move || {
        let deepest: set0::AnyRoot = uom_xsd::from_str(&nested(128, "")).unwrap();
        assert!(uom_xsd::from_str::<set0::AnyRoot>(&uom_xsd::to_string(&deepest).unwrap()).unwrap() == deepest.clone());
        let refusal = uom_xsd::from_str::<set0::AnyRoot>(&nested(128, r#"<gml:CompositeCurve gml:id="x"/>"#)).unwrap_err();
        assert_eq!(refusal.kind(), uom_xsd::ErrorKind::Limit);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
"##;

#[test]
fn the_engine_needs_little_stack_and_gives_the_same_bytes() {
    let generate = || {
        Config::new()
            .schema(shared().join(SCHEMA))
            .catalog(catalog())
            .generate()
            .unwrap()
    };
    let on_small_stack = std::thread::Builder::new()
        .stack_size(1 << 20)
        .spawn(generate)
        .unwrap()
        .join()
        .unwrap();
    assert!(on_small_stack.code() == generate().code());
}
