//! A document through the tokenizer, the validator and the unit reader: with no schema, strictly
//! and leniently. Reading it in small pieces must change nothing.

#![no_main]

use std::io::{self, Read};
use std::sync::LazyLock;

use uom_xsd_codegen::schema::{self, Sources};
use uom_xsd_codegen::units::{UnitSettings, infer};
use uom_xsd_runtime::UnitOptions;
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::syntax::{Source, Tokenizer};
use uom_xsd_xml::units::{Measures, UnitContext};
use uom_xsd_xml::validate::{Schema, Settings, Validator};

static SCHEMA: LazyLock<Schema> = LazyLock::new(|| {
    let schemas = vec![concat!(env!("CARGO_MANIFEST_DIR"), "/document.xsd").into()];
    let (mut compiled, _) = schema::compile(&Sources {
        schemas,
        ..Sources::default()
    })
    .unwrap();
    infer(&mut compiled, &UnitSettings::default()).unwrap();
    Schema::new(compiled.grammar)
});

struct Pieces<'a> {
    bytes: &'a [u8],
    size: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.size);
        self.bytes.read(&mut buffer[..length])
    }
}

fn read(bytes: &[u8], size: usize, schema: Option<&Schema>, lenient: bool) -> Vec<String> {
    let context = UnitContext::new(UnitOptions::new(), None);
    let open = || {
        let source = Source::Read(Box::new(Pieces { bytes, size }));
        let tokenizer = Tokenizer::new(source, &Limits::new().entity_expansion(10_000));
        Ok(Validator::new(
            schema,
            tokenizer,
            Settings {
                lenient,
                ..Settings::default()
            },
        ))
    };
    let mut measures = Measures::new(open, &context, None);
    let mut lines = Vec::from_iter(measures.by_ref().map(|row| match row {
        Ok(row) => format!("{row:?}"),
        Err(error) => format!(
            "{:?}:{:?}: {}",
            error.line(),
            error.column(),
            error.message()
        ),
    }));
    lines.push(format!("{:?}", measures.finish()));
    lines
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let size = 1 + bytes.len() % 23;
    assert_eq!(
        read(bytes, usize::MAX, None, false),
        read(bytes, size, None, false)
    );
    for lenient in [false, true] {
        read(bytes, usize::MAX, Some(&SCHEMA), lenient);
    }
});
