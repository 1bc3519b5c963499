//! What a valid schema compiles to.

use uom_xsd_xml::grammar::{
    Builtin, ConstraintKind, NameTest, Process, TypeId, Variety, Whitespace,
};

use crate::support::*;

#[test]
fn an_extension_comes_after_its_base() {
    let base = complex(
        "Base",
        "<sequence><element name='x'/></sequence><attribute name='p'/>",
    );
    let longer = derived(
        "Longer",
        "extension",
        "<choice minOccurs='0'><element name='y'/><any namespace='##other'/></choice><attribute name='q' use='required'/>",
    );
    let same = derived("Same", "extension", "<sequence/>");
    let grammar = Set::of(&(longer + &same + &base)).clean().grammar;
    assert_eq!(content_of(&grammar, "Longer"), "((x),(y|ANY)?)");
    assert_eq!(attributes_of(&grammar, "Longer"), ["p", "q!"]);
    assert_eq!(content_of(&grammar, "Same"), "(x)");
}

#[test]
fn a_restriction_inherits_attributes_but_not_children() {
    let base = complex(
        "Base",
        "<sequence><element name='x' minOccurs='0'/></sequence>
         <attribute name='p'/><attribute name='q'/><attribute name='r'/><anyAttribute/>",
    );
    let body = "<attribute name='q' use='prohibited'/><attribute name='p' use='required'/>";
    let grammar = Set::of(&(base + &derived("T", "restriction", body)))
        .clean()
        .grammar;
    assert_eq!(content_of(&grammar, "T"), "EMPTY");
    assert_eq!(attributes_of(&grammar, "T"), ["p!", "r"]);
    assert_eq!(
        grammar
            .complex(type_named(&grammar, "T"))
            .unwrap()
            .any_attribute,
        None
    );
}

#[test]
fn groups_keep_their_counts_and_drop_what_never_occurs() {
    let body = "<group name='G'><sequence><element name='x'/><element name='y' minOccurs='0' maxOccurs='0'/></sequence></group>
        <complexType name='T' mixed='true'><group ref='a:G' minOccurs='2' maxOccurs='1000000'/></complexType>
        <complexType name='Text' mixed='true'/>";
    let grammar = Set::of(body).clean().grammar;
    assert_eq!(content_of(&grammar, "T"), "mixed (x){2,1000000}");
    assert_eq!(content_of(&grammar, "Text"), "mixed ()");
}

#[test]
fn attribute_wildcards_intersect_in_a_type_and_unite_with_its_base() {
    let group =
        "<attributeGroup name='G'><anyAttribute namespace='urn:a urn:b ##local'/></attributeGroup>";
    let base = complex(
        "Base",
        "<attributeGroup ref='a:G'/><anyAttribute namespace='##other' processContents='skip'/>",
    );
    let wider = derived(
        "T",
        "extension",
        "<anyAttribute namespace='##local' processContents='lax'/>",
    );
    let grammar = Set::of(&format!("{group}{base}{wider}")).clean().grammar;
    let wildcard = |name| {
        let any = grammar
            .complex(type_named(&grammar, name))
            .unwrap()
            .any_attribute
            .as_ref()
            .unwrap();
        let uris: Vec<_> = any.namespaces.iter().map(|&id| &*grammar[id].uri).collect();
        (any.negated, uris, any.process)
    };
    assert_eq!(wildcard("Base"), (false, vec!["urn:b"], Process::Skip));
    assert_eq!(wildcard("T"), (false, vec!["", "urn:b"], Process::Lax));
}

#[test]
fn facets_accumulate_along_restrictions() {
    let body = simple(
        "Narrow",
        "a:Wide",
        "<minLength value='2'/><pattern value='a.*'/><pattern value='b.*'/>",
    ) + &simple(
        "Wide",
        "token",
        "<maxLength value='8'/><pattern value='[a-z]*'/>",
    );
    let grammar = Set::of(&body).clean().grammar;
    let narrow = grammar.simple(type_named(&grammar, "Narrow")).unwrap();
    assert_eq!(narrow.variety, Variety::Atomic(Builtin::Token));
    assert_eq!(narrow.whitespace, Whitespace::Collapse);
    assert_eq!(
        (narrow.facets.min_length, narrow.facets.max_length),
        (Some(2), Some(8))
    );
    assert_eq!(narrow.facets.patterns, [vec!["[a-z]*"], vec!["a.*", "b.*"]]);
}

#[test]
fn a_facet_that_widens_its_base_leaves_the_base_in_force() {
    let base = simple("Base", "int", "<maxExclusive value='10'/>");
    let set = Set::of(&(base + &simple("T", "a:Base", "<maxInclusive value='10'/>")));
    let grammar = set.flawed("allows what type `Base` does not").grammar;
    let upper = grammar
        .simple(type_named(&grammar, "T"))
        .unwrap()
        .facets
        .upper
        .clone();
    assert!(!upper.unwrap().inclusive);
}

#[test]
fn simple_content_is_restricted_by_facets() {
    let body = complex(
        "Base",
        "<simpleContent><extension base='double'><attribute name='uom'/></extension></simpleContent>",
    ) + &complex(
        "T",
        "<simpleContent><restriction base='a:Base'><minInclusive value=' 0 '/></restriction></simpleContent>",
    );
    let grammar = Set::of(&body).clean().grammar;
    let text = grammar.text_type(type_named(&grammar, "T")).unwrap();
    assert_eq!(grammar[text].base, Builtin::Double.id());
    assert_eq!(
        grammar
            .simple(text)
            .unwrap()
            .facets
            .lower
            .as_ref()
            .unwrap()
            .text,
        "0"
    );
    assert_eq!(attributes_of(&grammar, "T"), ["uom"]);
}

#[test]
fn substitutes_are_transitive_concrete_and_unblocked() {
    let elements = "<element name='head' type='a:Base' block='extension'/>
        <element name='leaf' substitutionGroup='a:middle'/>
        <element name='middle' substitutionGroup='a:head' abstract='true'/>
        <element name='longer' type='a:Longer' substitutionGroup='a:middle'/>";
    let body = complex("Base", "") + &derived("Longer", "extension", "") + elements;
    let grammar = Set::of(&body).clean().grammar;
    let id = |name| element_named(&grammar, name);
    assert_eq!(grammar[id("head")].substitutes, [id("leaf")]);
    assert_eq!(
        grammar[id("middle")].substitutes,
        [id("leaf"), id("longer")]
    );
    assert_eq!(grammar[id("leaf")].ty, type_named(&grammar, "Base"));
}

#[test]
fn form_decides_the_namespace_of_a_local_name() {
    let body = complex(
        "T",
        "<all><element name='x'/><element name='y' form='unqualified'/></all>",
    );
    let text = document(
        "targetNamespace='urn:a' elementFormDefault='qualified'",
        &body,
    );
    let grammar = Set::new(&[("main.xsd", text)]).clean().grammar;
    let name = |local| grammar[element_named(&grammar, local)].name;
    assert_eq!(
        [grammar.namespace(name("x")), grammar.namespace(name("y"))],
        ["urn:a", ""]
    );
    assert_eq!(grammar[grammar[name("x")].namespace].prefix, "a");
    assert_eq!(grammar[element_named(&grammar, "x")].ty, TypeId::ANY);
}

#[test]
fn a_qualified_name_keeps_its_prefix() {
    let grammar = Set::of("<element name='e' type='QName' fixed='p:x' xmlns:p='urn:p'/>")
        .clean()
        .grammar;
    let value = grammar.elements[0].value.as_ref().unwrap();
    assert!(value.is_fixed);
    assert_eq!(
        value.literal.prefixes,
        [("p".to_owned(), "urn:p".to_owned())]
    );
}

#[test]
fn identity_constraints_have_their_paths_parsed() {
    let body = "<element name='e'>
        <keyref name='r' refer='a:k'><selector xpath='*'/><field xpath='.'/></keyref>
        <key name='k'><selector xpath='.//a:x | child::b:*/./y'/><field xpath='attribute::id'/></key></element>";
    let grammar = Set::of(body).clean().grammar;
    let [reference, key] = grammar.elements[0].constraints[..] else {
        panic!("the element has two constraints");
    };
    assert_eq!(grammar[reference].kind, ConstraintKind::KeyRef(key));
    let shown = |test: &NameTest| match *test {
        NameTest::Any => "*".to_owned(),
        NameTest::Namespace(id) => format!("{{{}}}*", grammar[id].uri),
        NameTest::Name(id) => format!("{{{}}}{}", grammar.namespace(id), grammar.local(id)),
    };
    let paths = grammar[key].selector.iter();
    let paths: Vec<_> = paths
        .map(|path| {
            (
                path.descendants,
                path.steps.iter().map(shown).collect::<String>(),
            )
        })
        .collect();
    assert_eq!(
        paths,
        [(true, "{urn:a}x".into()), (false, "{urn:b}*{}y".into())]
    );
    assert_eq!(shown(&grammar[key].fields[0][0].attribute.unwrap()), "{}id");
}

#[test]
fn notes_carry_documentation_and_the_names_of_anonymous_types() {
    let body = "<element name='datum'>
        <annotation><documentation> One <b xmlns=''>bold</b> word. </documentation><appinfo>no</appinfo><documentation>Two.</documentation></annotation>
        <simpleType><restriction base='token'>
          <enumeration value='KB'><annotation><documentation>Kelly bushing</documentation></annotation></enumeration>
        </restriction></simpleType></element>";
    let compiled = Set::of(body).clean();
    let element = &compiled.grammar.elements[0];
    assert_eq!(compiled.elements[0].doc, "One bold word.\n\nTwo.");
    assert_eq!(compiled.types[element.ty.index()].name, Some(element.name));
    assert_eq!(compiled.value_docs[&element.ty]["KB"], "Kelly bushing");
}

#[test]
fn versioning_attributes_choose_the_1_0_form() {
    let body = "<complexType name='T' xmlns:vc='http://www.w3.org/2007/XMLSchema-versioning'>
        <attribute name='old' vc:maxVersion='1.1'/><attribute name='new' vc:typeAvailable='dateTimeStamp'/>
        <assert test='@old' vc:minVersion='1.1'/></complexType>";
    assert_eq!(attributes_of(&Set::of(body).clean().grammar, "T"), ["old"]);
}
