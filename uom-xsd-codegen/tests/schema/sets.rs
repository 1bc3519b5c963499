//! Schema sets as they are found: includes, imports, redefinitions and catalogs.

use uom_xsd_codegen::ErrorKind;
use uom_xsd_codegen::schema::{Compiled, Reach};

use crate::support::*;

const XLINK: &str = "http://www.w3.org/1999/xlink";

fn catalog(entries: &str) -> String {
    format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>")
}

fn import(namespace: &str, location: &str) -> String {
    format!("<import namespace='{namespace}' schemaLocation='{location}'/>")
}

fn include(location: &str) -> String {
    format!("<include schemaLocation='{location}'/>")
}

fn reaches(compiled: &Compiled) -> Vec<Reach> {
    compiled.documents.iter().map(|file| file.reach).collect()
}

#[test]
fn cycles_of_includes_and_imports_load_each_file_once() {
    let set = Set::new(&[
        (
            "main.xsd",
            in_namespace(
                "urn:a",
                &(import("urn:b", "b/b.xsd")
                    + &include("part.xsd")
                    + "<element name='x' type='b:T'/>"),
            ),
        ),
        ("part.xsd", in_namespace("urn:a", &include("./main.xsd"))),
        (
            "b/b.xsd",
            in_namespace(
                "urn:b",
                &(import("urn:a", "../main.xsd")
                    + &complex("T", "<all><element ref='a:x'/></all>")),
            ),
        ),
    ]);
    let compiled = set.clean();
    assert_eq!(
        reaches(&compiled),
        [Reach::Entry, Reach::Included, Reach::Imported]
    );
    assert_eq!(
        compiled.files_read,
        ["main.xsd", "part.xsd", "b/b.xsd"].map(|name| set.path(name))
    );
}

#[test]
fn a_chameleon_takes_the_namespace_of_each_schema_that_includes_it() {
    let chameleon = "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>
        <xs:element name='e' type='T'/><xs:complexType name='T'/></xs:schema>";
    let set = Set::new(&[
        (
            "main.xsd",
            in_namespace("urn:a", &(include("c.xsd") + &import("urn:b", "b.xsd"))),
        ),
        ("b.xsd", in_namespace("urn:b", &include("c.xsd"))),
        ("c.xsd", chameleon.to_owned()),
    ]);
    let grammar = set.clean().grammar;
    let namespaces = grammar.elements.iter().map(|element| {
        [element.name, grammar[element.ty].name.unwrap()].map(|name| grammar.namespace(name))
    });
    assert_eq!(namespaces.collect::<Vec<_>>(), [["urn:a"; 2], ["urn:b"; 2]]);
}

#[test]
fn redefinitions_apply_everywhere_from_the_innermost() {
    let redefine = |file: &str, child: &str| {
        let group = format!(
            "<group name='G'><sequence><group ref='a:G'/><element name='{child}'/></sequence></group>"
        );
        let ty = derived("Base", "extension", &format!("<attribute name='{child}'/>"));
        in_namespace(
            "urn:a",
            &format!("<redefine schemaLocation='{file}'>{group}{ty}</redefine>"),
        )
    };
    let first = "<group name='G'><sequence><element name='x'/></sequence></group>".to_owned()
        + &complex("Base", "<group ref='a:G'/>")
        + &derived("User", "extension", "");
    let set = Set::new(&[
        ("third.xsd", redefine("second.xsd", "z")),
        ("second.xsd", redefine("first.xsd", "y")),
        ("first.xsd", in_namespace("urn:a", &first)),
    ]);
    let grammar = set.clean().grammar;
    assert_eq!(content_of(&grammar, "User"), "(((x),y),z)");
    assert_eq!(attributes_of(&grammar, "User"), ["y", "z"]);
}

#[test]
fn a_redefinition_needs_an_original_and_must_build_on_it() {
    let set = |new: &str| {
        Set::new(&[
            (
                "main.xsd",
                in_namespace(
                    "urn:a",
                    &format!("<redefine schemaLocation='old.xsd'>{new}</redefine>"),
                ),
            ),
            (
                "old.xsd",
                in_namespace(
                    "urn:a",
                    &(simple("T", "int", "") + "<attributeGroup name='G'/>"),
                ),
            ),
        ])
    };
    set(&simple("U", "int", "")).refused("the redefined schema has no type `U`");
    set(&simple("T", "int", "")).flawed("does not derive from it");
    set("<attributeGroup name='G'><attribute name='p'/></attributeGroup>")
        .flawed("neither refers to it nor restricts it");
}

#[test]
fn one_file_is_reached_by_url_by_path_and_by_namespace() {
    let imports = import("urn:b", "http://example.com/v1/b.xsd")
        + &import("urn:b", "mirror/b.xsd")
        + "<import namespace='urn:b'/>";
    let entries = "<rewriteURI uriStartString='http://example.com/v1/' rewritePrefix='mirror/'/><uri name='urn:b' uri='mirror/b.xsd'/>";
    let set = Set::new(&[
        ("main.xsd", in_namespace("urn:a", &imports)),
        ("mirror/b.xsd", in_namespace("urn:b", "<element name='e'/>")),
        ("catalog.xml", catalog(entries)),
    ]);
    let compiled = set.clean();
    assert_eq!(
        (compiled.documents.len(), compiled.files_read.len()),
        (2, 3)
    );
}

#[test]
fn a_relative_location_follows_the_address_that_was_mapped() {
    let entries = "<uri name='http://example.com/b.xsd' uri='one/b.xsd'/><uri name='http://example.com/part.xsd' uri='two/renamed.xsd'/>";
    let set = Set::new(&[
        (
            "main.xsd",
            in_namespace("urn:a", &import("urn:b", "http://example.com/b.xsd")),
        ),
        ("one/b.xsd", in_namespace("urn:b", &include("part.xsd"))),
        ("two/renamed.xsd", in_namespace("urn:b", "")),
        ("catalog.xml", catalog(entries)),
    ]);
    assert_eq!(set.clean().documents.len(), 3);
}

#[test]
fn locations_may_hold_backslashes_and_escapes() {
    for (location, file) in [
        (r"sub\my part.xsd", "sub/my part.xsd"),
        ("my%20part.xsd", "my part.xsd"),
        ("a%20b.xsd", "a%20b.xsd"),
    ] {
        let set = Set::new(&[
            ("main.xsd", in_namespace("urn:a", &include(location))),
            (file, document("", "")),
        ]);
        assert_eq!(set.clean().documents.len(), 2);
    }
}

#[test]
fn a_schema_may_have_a_doctype_and_any_encoding() {
    let doctype = "<!DOCTYPE schema PUBLIC '-//W3C//DTD XMLSCHEMA 200102//EN' 'XMLSchema.dtd' [<!ENTITY n 'größe'>]>";
    let text = format!(
        "\u{feff}{doctype}\r\n{}",
        document("", "<element name='&n;'/>")
    );
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let grammar = Set::new(&[("main.xsd", utf16)]).clean().grammar;
    assert_eq!(grammar.local(grammar.elements[0].name), "größe");
}

#[test]
fn one_namespace_comes_from_several_files() {
    let set = |second: &str| {
        Set::new(&[
            (
                "main.xsd",
                in_namespace(
                    "urn:a",
                    &(import("urn:b", "1.xsd") + &import("urn:b", "2.xsd")),
                ),
            ),
            (
                "1.xsd",
                in_namespace(
                    "urn:b",
                    &(complex("T", "<attribute name='p'/>") + "<element name='e'/>"),
                ),
            ),
            ("2.xsd", in_namespace("urn:b", second)),
        ])
    };
    assert_eq!(
        set("<element name='f' type='b:T'/>")
            .clean()
            .grammar
            .elements
            .len(),
        2
    );
    let copy = complex("T", "<annotation/><attribute name='p'/>") + "<element name='e'/>";
    assert_eq!(
        set(&copy).flawed("in the same way").grammar.elements.len(),
        1
    );
    let reduced = set(&complex("T", "")).flawed("in another way");
    assert_eq!(attributes_of(&reduced.grammar, "T"), ["p"]);
}

#[test]
fn included_files_must_agree() {
    let set = |part: String| {
        Set::new(&[
            (
                "main.xsd",
                in_namespace("urn:a", &(include("part.xsd") + "<element name='e'/>")),
            ),
            ("part.xsd", part),
        ])
    };
    set(in_namespace("urn:a", "<element name='e' type='int'/>"))
        .refused("defined twice, in different ways");
    set(in_namespace("urn:b", "")).refused("use `xs:import`");
}

#[test]
fn an_import_takes_the_built_in_schema_unless_a_file_has_the_namespace() {
    let using = format!(
        "<attributeGroup name='G' xmlns:l='{XLINK}'><attribute ref='l:href'/></attributeGroup>"
    );
    let bare = format!("<import namespace='{XLINK}'/>");
    for imports in [
        bare.clone(),
        import(XLINK, "http://www.w3.org/1999/xlink.xsd"),
    ] {
        assert!(reaches(&Set::of(&(imports + &using)).clean()).contains(&Reach::BuiltIn));
    }
    let set = Set::new(&[
        (
            "main.xsd",
            in_namespace("urn:a", &(bare + &import("urn:b", "b.xsd") + &using)),
        ),
        ("b.xsd", in_namespace("urn:b", &import(XLINK, "own.xsd"))),
        ("own.xsd", in_namespace(XLINK, "<attribute name='href'/>")),
    ]);
    assert_eq!(
        reaches(&set.clean()),
        [Reach::Entry, Reach::Imported, Reach::Imported]
    );
}

#[test]
fn a_lone_copy_of_each_built_in_schema_is_an_entry() {
    for file in uom_xsd_schemas::FILES {
        let compiled = Set::new(&[("copy.xsd", file.text)]).clean();
        assert!(
            reaches(&compiled)[1..]
                .iter()
                .all(|&reach| reach == Reach::BuiltIn)
        );
    }
}

#[test]
fn a_built_in_chameleon_is_included_by_name() {
    let compiled = Set::of(&include("uom-xsd:ogc-02-007r4-chameleon.xsd")).clean();
    assert_eq!(
        compiled.grammar[compiled.documents[1].namespace].uri,
        "urn:a"
    );
}

#[test]
fn a_missing_import_is_one_error_with_its_cure() {
    let body =
        import("urn:b", "https://example.com/b.xsd").repeat(2) + "<element name='e' type='b:T'/>";
    let error = Set::of(&body).refused("`https://example.com/b.xsd`, the import of `urn:b`");
    assert!(
        error
            .help()
            .unwrap()
            .contains("uom-xsd vendor https://example.com/b.xsd")
    );
    Set::of(&import("urn:b", "b.xsd")).refused("catalog");
}

#[test]
fn a_missing_include_is_an_error_once_something_is_missed() {
    let (_, warnings) = Set::of(&include("part.xsd")).compile_strictly().unwrap();
    assert!(
        warnings[0]
            .message()
            .contains("cannot find the included schema `part.xsd`")
    );
    let body = include("part.xsd") + "<element name='e' type='a:T'/><element name='f' type='a:U'/>";
    Set::of(&body).refused("cannot find the included schema `part.xsd`");
}

#[test]
fn the_kind_of_error_tells_a_bad_call_from_a_bad_schema() {
    let mut set = Set::of("<element/>");
    let error = set.compile().unwrap_err();
    assert_eq!(
        (error.kind(), error.files_read()),
        (ErrorKind::Schema, &set.sources.schemas[..])
    );
    set.sources.schemas.push(set.path("absent.xsd"));
    assert_eq!(set.compile().unwrap_err().kind(), ErrorKind::Io);
    set.sources.schemas.clear();
    assert_eq!(set.compile().unwrap_err().kind(), ErrorKind::Options);
}
