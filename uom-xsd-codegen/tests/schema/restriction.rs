//! Restrictions of complex types: section 3.4.6 and 3.9.6 of XSD 1.0, part 1.

use crate::support::*;

const X: &str = "<element name='x'/>";
const Y: &str = "<element name='y'/>";
const MAYBE_X: &str = "<element name='x' minOccurs='0'/>";
const MAYBE_Y: &str = "<element name='y' minOccurs='0'/>";

fn set(base: &str, own: &str) -> Set {
    let globals = "<element name='head'/><element name='member' substitutionGroup='a:head'/>";
    Set::of(&(complex("Base", base) + &derived("T", "restriction", own) + globals))
}

fn group(compositor: &str, members: &[&str]) -> String {
    format!("<{compositor}>{}</{compositor}>", members.concat())
}

fn sequence(members: &[&str]) -> String {
    group("sequence", members)
}

#[test]
#[rustfmt::skip]
fn legal_restrictions() {
    let cases = [
        (sequence(&[MAYBE_X, MAYBE_Y]), sequence(&[Y])),
        (sequence(&[MAYBE_X]), String::new()),
        (sequence(&[&sequence(&[X]), &sequence(&[Y])]), sequence(&[X, Y])),
        (group("choice", &[X, Y]), sequence(&[Y])),
        (format!("<choice maxOccurs='2'>{X}{Y}</choice>"), sequence(&[Y, X])),
        (group("all", &[X, Y]), sequence(&[Y, X])),
        (sequence(&["<any minOccurs='2' maxOccurs='3'/>"]), sequence(&[X, Y])),
        (sequence(&["<any processContents='lax'/>"]), sequence(&["<any namespace='##other'/>"])),
        (sequence(&["<element name='x' type='int' fixed='1'/>"]), sequence(&["<element name='x' type='byte' fixed='01'/>"])),
        // As GML 3.1.1 does in nine places.
        (sequence(&[MAYBE_X, "<element ref='a:head' maxOccurs='unbounded'/>"]), sequence(&[MAYBE_X, "<element ref='a:member'/>"])),
        ("<anyAttribute namespace='##local'/>".into(), "<attribute name='p'/>".into()),
    ];
    for (base, own) in cases {
        set(&base, &own).clean();
    }
}

#[test]
#[rustfmt::skip]
fn illegal_restrictions_are_warnings() {
    let cases = [
        (sequence(&[X, Y]), sequence(&[X]), "the element `y` is required in the base"),
        (sequence(&[MAYBE_X, MAYBE_Y]), sequence(&[Y, X]), "the element `x` matches nothing at its place"),
        (sequence(&[X, Y]), sequence(&[MAYBE_X, Y]), "the element `x` may occur less often"),
        (sequence(&[X]), String::new(), "the base requires children"),
        (String::new(), sequence(&[X]), "the base allows no children"),
        (sequence(&[MAYBE_X, MAYBE_Y]), group("choice", &[X, Y]), "a choice matches nothing"),
        (group("choice", &[X, Y]), sequence(&[X, Y]), "a sequence may occur more often"),
        (sequence(&["<any/>"]), sequence(&[X, Y]), "a sequence may occur more often"),
        (sequence(&["<any namespace='##other'/>"]), sequence(&["<any/>"]), "allows more namespaces"),
        (sequence(&["<any/>"]), sequence(&["<any processContents='lax'/>"]), "weaker `processContents`"),
        (sequence(&[X]), sequence(&["<element name='x' nillable='true'/>"]), "is not nillable in the base"),
        (sequence(&["<element name='x' block='#all'/>"]), sequence(&[X]), "blocks less"),
        (sequence(&["<element name='x' type='int'/>"]), sequence(&[X]), "has a type that does not restrict"),
        (sequence(&["<element name='x' fixed='1'/>"]), sequence(&[X]), "does not keep the base's fixed value"),
        (String::new(), "<attribute name='p'/>".into(), "the attribute `p` is not in the base"),
        (String::new(), "<anyAttribute/>".into(), "the base has no attribute wildcard"),
        ("<attribute name='p' use='required'/>".into(), "<attribute name='p' use='prohibited'/>".into(), "`p` is required in the base"),
        ("<attribute name='p' type='int'/>".into(), "<attribute name='p' type='long'/>".into(), "does not derive"),
    ];
    for (base, own, saying) in cases {
        set(&base, &own).flawed(saying);
    }
}
