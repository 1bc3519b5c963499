//! The forms of the values of XSD's own attributes.

use uom_xsd_xml::error::quoted;
use uom_xsd_xml::value::{is_ncname, parse_boolean};

use crate::schema::load::{Attr, Node, ONLY_1_0, Tag};
use crate::schema::model::count;
use crate::schema::report::Report;

/// Whether a value has a form that the model can read; reports it if it is wrong.
pub(super) fn check_value(node: Node<'_>, attribute: Attr, value: &str, report: &Report) -> bool {
    let Err(expected) = expect(node.tag(), attribute, value) else {
        return true;
    };
    let at = node.at(attribute);
    if attribute == Attr::SubstitutionGroup && value.contains(' ') {
        report.error(
            at,
            "more than one substitution group belongs to XSD 1.1",
            ONLY_1_0,
        );
        return false;
    }
    let message = format!("{attribute} cannot be {}", quoted(value));
    let help = format!("write {expected}");
    let is_harmless = matches!(attribute, Attr::Id | Attr::Lang | Attr::TargetNamespace)
        || node.tag() == Tag::Import;
    match is_harmless {
        true => report.flaw(at, message, help),
        false => report.error(at, message, help),
    }
    is_harmless
}

/// What was expected, if the value is something else.
fn expect(tag: Tag, attribute: Attr, value: &str) -> Result<(), String> {
    let must = |holds: bool, expected: &str| {
        if holds {
            Ok(())
        } else {
            Err(expected.to_owned())
        }
    };
    let words = || value.split_ascii_whitespace();
    match attribute {
        Attr::Name | Attr::Id => must(
            is_ncname(value),
            "an XML name with no colon or space, which starts with a letter or `_`",
        ),
        Attr::Type
        | Attr::Ref
        | Attr::Base
        | Attr::ItemType
        | Attr::SubstitutionGroup
        | Attr::Refer => must(is_qname(value), "one name, as `prefix:name` or `name`"),
        Attr::MemberTypes => must(words().all(is_qname), "names, with spaces between them"),
        Attr::MinOccurs => must(is_count(value), "a whole number, from 0"),
        Attr::MaxOccurs => must(
            value == "unbounded" || is_count(value),
            "a whole number, or `unbounded`",
        ),
        Attr::Fixed if !tag.is_facet() => Ok(()),
        Attr::Nillable | Attr::Abstract | Attr::Mixed | Attr::Fixed => must(
            parse_boolean(value.trim_ascii()).is_some(),
            "`true` or `false`",
        ),
        Attr::Use => one_of(value, &["optional", "required", "prohibited"]),
        Attr::ProcessContents => one_of(value, &["strict", "lax", "skip"]),
        Attr::Form | Attr::ElementFormDefault | Attr::AttributeFormDefault => {
            one_of(value, &["qualified", "unqualified"])
        }
        Attr::Block | Attr::BlockDefault | Attr::Final | Attr::FinalDefault => {
            let methods: &[&str] = match (tag, attribute) {
                (Tag::Element, Attr::Block) | (_, Attr::BlockDefault) => {
                    &["extension", "restriction", "substitution"]
                }
                (_, Attr::FinalDefault) => &["extension", "restriction", "list", "union"],
                (Tag::SimpleType, _) => &["restriction", "list", "union"],
                _ => &["extension", "restriction"],
            };
            let is_valid = value == "#all" || words().all(|word| methods.contains(&word));
            must(
                is_valid,
                &format!("`#all`, or any of `{}`", methods.join("`, `")),
            )
        }
        Attr::Namespace if tag != Tag::Import => must(
            matches!(value, "##any" | "##other")
                || words().all(|word| {
                    matches!(word, "##local" | "##targetNamespace") || word.matches('#').count() < 2
                }),
            "`##any`, `##other`, or a list of URIs, `##local` and `##targetNamespace`",
        ),
        Attr::Namespace | Attr::TargetNamespace => {
            must(!value.is_empty(), "a URI, or leave the attribute out")
        }
        Attr::Lang => must(is_language(value), "a language tag, such as `en`"),
        Attr::Value => match (tag, value.trim_ascii()) {
            (Tag::WhiteSpace, value) => one_of(value, &["preserve", "replace", "collapse"]),
            (Tag::TotalDigits, value) => must(
                is_count(value) && count(value) > 0,
                "a whole number, from 1",
            ),
            (Tag::Length | Tag::MinLength | Tag::MaxLength | Tag::FractionDigits, value) => {
                must(is_count(value), "a whole number, from 0")
            }
            _ => Ok(()),
        },
        _ => Ok(()),
    }
}

fn one_of(value: &str, words: &[&str]) -> Result<(), String> {
    match words.contains(&value) {
        true => Ok(()),
        false => Err(format!("one of `{}`", words.join("`, `"))),
    }
}

fn is_qname(text: &str) -> bool {
    match text.split_once(':') {
        Some((prefix, local)) => is_ncname(prefix) && is_ncname(local),
        None => is_ncname(text),
    }
}

/// An `xs:nonNegativeInteger`, which may be `-0`.
fn is_count(text: &str) -> bool {
    let (digits, greatest) = match text.as_bytes() {
        [b'-', digits @ ..] => (digits, b'0'),
        [b'+', digits @ ..] | digits => (digits, b'9'),
    };
    !digits.is_empty() && digits.iter().all(|digit| (b'0'..=greatest).contains(digit))
}

fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(position, part)| {
        let is_allowed =
            |byte: u8| byte.is_ascii_alphabetic() || position > 0 && byte.is_ascii_digit();
        (1..=8).contains(&part.len()) && part.bytes().all(is_allowed)
    })
}
