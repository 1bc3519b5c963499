//! An XSD pattern on the first line, and values to match on the others.

#![no_main]

use uom_xsd_xml::grammar::{
    Builtin, Facets, Grammar, SimpleType, Type, TypeId, TypeKind, Variety, Whitespace,
};
use uom_xsd_xml::value::{Checker, NoContext, Scratch, check_pattern};

fn string_type(pattern: String) -> Type {
    let facets = Facets {
        patterns: vec![vec![pattern]],
        ..Facets::default()
    };
    let simple = SimpleType {
        variety: Variety::Atomic(Builtin::String),
        whitespace: Whitespace::Preserve,
        facets,
    };
    Type {
        name: None,
        base: TypeId::ANY,
        extends: false,
        kind: TypeKind::Simple(simple),
    }
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut lines = input.split('\n');
    let pattern = lines.next().unwrap_or_default();
    if check_pattern(pattern).is_err() {
        return;
    }
    let mut grammar = Grammar::default();
    grammar
        .types
        .extend([pattern.to_owned(), format!("({pattern})|({pattern})")].map(string_type));
    let checker = Checker::new(grammar.types.len());
    for value in lines {
        let [plain, doubled] = [0, 1].map(|ty| {
            checker
                .check(
                    &grammar,
                    TypeId(ty),
                    value,
                    &NoContext,
                    &mut Scratch::default(),
                )
                .map(drop)
        });
        // The doubled pattern means the same, but may pass a limit that the plain one does not.
        assert!(plain.is_ok() || doubled.is_err());
    }
});
