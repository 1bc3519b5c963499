//! Documents against small schemas: what the validator accepts, gives and says.

mod content;
mod identity;
mod lenient;
mod messages;
mod recovery;

use std::sync::atomic::{AtomicUsize, Ordering};

use uom_xsd_codegen::schema::{Sources, compile};
use uom_xsd_xml::error::{Error, ErrorKind};
use uom_xsd_xml::limits::Limits;
use uom_xsd_xml::syntax::{Source, Tokenizer};
use uom_xsd_xml::validate::{Event, Schema, Settings, Validator};

const XSI: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance""#;

/// A schema in which XSD's namespace is the default one, and `t` is the target's prefix.
fn schema_in(namespace: &str, body: &str) -> Schema {
    static FILES: AtomicUsize = AtomicUsize::new(0);
    let number = FILES.fetch_add(1, Ordering::Relaxed);
    let name = format!("validation-{}-{number}.xsd", std::process::id());
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let text = format!(
        r#"<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="{namespace}"
            targetNamespace="{namespace}" elementFormDefault="qualified">{body}</schema>"#
    );
    std::fs::write(&path, text).unwrap();
    let compiled = compile(&Sources {
        schemas: vec![path.clone()],
        ..Sources::default()
    });
    std::fs::remove_file(path).unwrap();
    Schema::new(compiled.unwrap().0.grammar)
}

fn schema(body: &str) -> Schema {
    schema_in("urn:t", body)
}

/// A schema whose root `r` has a complex type with this definition.
fn root_of(definition: &str, rest: &str) -> Schema {
    schema(&format!(
        r#"<element name="r"><complexType>{definition}</complexType></element>{rest}"#
    ))
}

struct Read {
    /// `name(…)` for an element, `name=value` for a leaf, `@name=value`, and `!` for an error.
    events: String,
    errors: Vec<Error>,
    warnings: Vec<Error>,
}

fn read_document(schema: &Schema, document: &str, lenient: bool) -> Read {
    let tokenizer = Tokenizer::new(Source::Str(document), &Limits::new().depth(usize::MAX));
    let settings = Settings {
        lenient,
        ..Settings::default()
    };
    let mut validator = Validator::new(Some(schema), tokenizer, settings);
    let (mut events, mut errors) = (Vec::new(), Vec::new());
    loop {
        let event = validator.next();
        let local = validator.name().1;
        events.push(match &event {
            Ok(Event::Start) => format!("{local}("),
            Ok(Event::Leaf) if validator.element().nil => format!("{local}=nil"),
            Ok(Event::Leaf) => format!(
                "{local}={}",
                validator.value().map_or("", |value| value.text)
            ),
            Ok(Event::Text) => format!("'{}'", validator.text()),
            Ok(Event::End) => ")".to_owned(),
            Ok(Event::Eof) => break,
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Invalid, "{error}");
                "!".to_owned()
            }
        });
        if let Ok(Event::Start | Event::Leaf) = event {
            let attributes =
                (0..validator.attribute_count()).map(|index| validator.attribute(index));
            events.extend(
                attributes.map(|attribute| format!("@{}={}", attribute.local, attribute.value)),
            );
        }
        errors.extend(event.err());
    }
    Read {
        events: events.join(" "),
        errors,
        warnings: validator.take_warnings(),
    }
}

fn in_root(content: &str) -> String {
    format!(r#"<r xmlns="urn:t" {XSI}>{content}</r>"#)
}

/// Reads the content of the root `r`.
fn read(schema: &Schema, content: &str) -> Read {
    read_document(schema, &in_root(content), false)
}

fn read_leniently(schema: &Schema, content: &str) -> Read {
    read_document(schema, &in_root(content), true)
}

#[track_caller]
fn assert_verdicts(schema: &Schema, valid: &[&str], invalid: &[&str]) {
    for content in valid {
        assert_eq!(read(schema, content).errors, [], "{content}");
    }
    for content in invalid {
        assert_ne!(read(schema, content).errors, [], "{content}");
    }
}
