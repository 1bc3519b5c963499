//! A schema, then optionally a form feed and a document for it, then another and `b.xsd`.

#![no_main]

use std::sync::LazyLock;

use uom_xsd_codegen::Config;
use uom_xsd_runtime::UnitOptions;
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::syntax::{Source, Token, Tokenizer};
use uom_xsd_xml::units::{Measures, UnitContext};
use uom_xsd_xml::validate::{Schema, Settings, Validator};

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

/// The engine opens the locations that a schema gives, so they must be the target's own files.
fn names_only_our_files(schema: &str) -> bool {
    let mut tokens = Tokenizer::new(
        Source::Bytes(schema.as_bytes()),
        &Limits::new().entity_expansion(10_000),
    );
    while let Ok(token) = tokens.next() {
        let count = if token == Token::Start {
            tokens.attribute_count()
        } else {
            0
        };
        let mut locations = (0..count)
            .map(|index| tokens.attribute(index))
            .filter(|attribute| {
                matches!(
                    (attribute.prefix, attribute.local),
                    (_, "schemaLocation") | ("xml", "base")
                )
            });
        if locations.any(|location| !matches!(location.value, "a.xsd" | "b.xsd")) {
            return false;
        }
        if token == Token::Eof {
            return true;
        }
    }
    false
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut parts = input.splitn(3, '\u{c}');
    let [first, document, second] = [(); 3].map(|()| parts.next().unwrap_or_default());
    for (name, text) in [("a.xsd", first), ("b.xsd", second)] {
        if !text.is_empty() && !names_only_our_files(text) {
            return;
        }
        std::fs::write(FOLDER.path().join(name), text).unwrap();
    }
    let config = Config::new().schema(FOLDER.path().join("a.xsd"));
    let compiled = match config.compile() {
        Ok((compiled, _)) => compiled,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    if let Ok(generated) = config.generate() {
        assert!(!generated.code().contains(['\r', '\u{202e}']));
    }

    let (schema, context) = (
        Schema::new(compiled.grammar),
        UnitContext::new(UnitOptions::new(), None),
    );
    for lenient in [false, true] {
        let open = || {
            let tokenizer = Tokenizer::new(
                Source::Str(document),
                &Limits::new().entity_expansion(10_000),
            );
            Ok(Validator::new(
                Some(&schema),
                tokenizer,
                Settings {
                    lenient,
                    ..Settings::default()
                },
            ))
        };
        Measures::new(open, &context, None).for_each(drop);
    }
});
