//! Each limit just below and just above, and long chains on a small stack.

use uom_xsd_codegen::SchemaLimits;

use crate::support::*;

/// Runs on the stack that a build script can count on.
fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

fn chain(length: usize, link: impl Fn(usize, usize) -> String) -> String {
    (0..length)
        .map(|index| link(index, index + 1) + "\n")
        .collect()
}

/// The set fits a limit of this size, and is refused by a limit one lower.
#[track_caller]
fn needs(mut set: Set, name: &str, size: usize) {
    *set.sources.limits.by_name(name).unwrap() = size;
    set.clean();
    *set.sources.limits.by_name(name).unwrap() = size - 1;
    set.refused(&format!("raise the schema limit `{name}`"));
}

fn included_files(count: usize) -> Set {
    let file = |index| {
        let next = (index + 1) % count;
        (
            format!("{index}.xsd"),
            document("", &format!("<include schemaLocation='{next}.xsd'/>")),
        )
    };
    Set::new(&(0..count).map(file).collect::<Vec<_>>())
}

#[test]
fn files() {
    on_small_stack(|| needs(included_files(2000), "files", 2000));
}

#[test]
fn file_size() {
    let large = document("", &" ".repeat(1000));
    let size = large.len();
    let main = document("", "<include schemaLocation='large.xsd'/>");
    needs(
        Set::new(&[("main.xsd", main), ("large.xsd", large)]),
        "file_size",
        size,
    );
}

#[test]
fn file_depth() {
    on_small_stack(|| {
        let nested = |innermost: &str| {
            let (open, close) = (
                "<element name='e'><complexType><all>",
                "</all></complexType></element>",
            );
            Set::of(&(open.repeat(170) + innermost + &close.repeat(170)))
        };
        nested("<element name='e'/>").clean();
        nested("<element name='e'><complexType/></element>").refused("nest more than 512 deep");
        let deep = "<x>".repeat(50_000) + &"</x>".repeat(50_000);
        Set::of(&format!(
            "<annotation><appinfo>{deep}</appinfo></annotation>"
        ))
        .clean();
    });
}

/// A type whose groups nest this deep, and a restriction of it: the checks recurse furthest here.
fn nested_groups(depth: usize) -> Set {
    let groups = chain(depth - 1, |this, next| {
        format!(
            "<group name='G{this}'><sequence><element name='x'/><element name='y{this}'/><group ref='a:G{next}' minOccurs='0'/></sequence></group>"
        )
    });
    let last = format!(
        "<group name='G{}'><sequence><element name='x'/></sequence></group>",
        depth - 1
    );
    let model = "<group ref='a:G0'/>";
    Set::of(&(groups + &last + &complex("Base", model) + &derived("T", "restriction", model)))
}

#[test]
fn nesting() {
    on_small_stack(|| {
        nested_groups(100).clean();
        nested_groups(101).refused("nest more than 100 deep");
        nested_groups(3000).refused("nest more than 100 deep");
        needs(nested_groups(101), "nesting", 101);

        let unions = |depth| {
            let link = |this, next| {
                format!("<simpleType name='U{this}'><union memberTypes='a:U{next}'/></simpleType>")
            };
            Set::of(
                &(chain(depth, link)
                    + &simple(&format!("U{depth}"), "int", "")
                    + "<element name='e' type='a:U0' default='1'/>"),
            )
        };
        unions(100).clean();
        unions(101).refused("nest more than 100 deep");
    });
}

#[test]
fn particles() {
    let flat = |count: usize| {
        let elements = chain(count - 1, |this, _| {
            format!("<element name='e{this}' minOccurs='0'/>")
        });
        Set::of(&complex("T", &format!("<sequence>{elements}</sequence>")))
    };
    flat(20_000).clean();
    flat(20_001).refused("more than 20000 particles");
    needs(flat(10), "particles", 10);

    let doubling = chain(80, |this, next| {
        format!(
            "<group name='G{this}'><sequence><group ref='a:G{next}'/><group ref='a:G{next}'/></sequence></group>"
        )
    });
    let body =
        doubling + "<group name='G80'><sequence/></group>" + &complex("T", "<group ref='a:G0'/>");
    Set::of(&body).refused("more than 20000 particles");
}

#[test]
fn work() {
    // Each of the three extensions copies the base's ten attributes.
    let base = complex(
        "Base",
        &chain(10, |this, _| format!("<attribute name='p{this}'/>")),
    );
    let extensions = chain(3, |this, _| derived(&format!("T{this}"), "extension", ""));
    needs(Set::of(&(base + &extensions)), "work", 30);
    assert_eq!(SchemaLimits::new().work(5_000_000), SchemaLimits::default());
}

#[test]
fn a_chain_of_extensions_does_not_nest() {
    on_small_stack(|| {
        let types = chain(500, |this, next| {
            let own = format!("<sequence><element name='e{this}'/></sequence>");
            derived(&format!("T{this}"), "extension", &own).replace("Base", &format!("T{next}"))
        });
        let grammar = Set::of(&(types + &complex("T500", ""))).clean().grammar;
        assert_eq!(grammar.leaves(type_named(&grammar, "T0")).len(), 500);
    });
}

#[test]
fn long_chains_of_references_take_no_stack() {
    on_small_stack(|| {
        let links = chain(3000, |this, next| {
            let children = format!("<all><element name='e' type='a:T{next}'/></all>");
            simple(&format!("S{this}"), &format!("a:S{next}"), "")
                + &complex(&format!("T{this}"), &children)
                + &format!(
                    "<attributeGroup name='G{this}'><attributeGroup ref='a:G{next}'/></attributeGroup>"
                )
        });
        let ends =
            simple("S3000", "int", "") + &complex("T3000", "") + "<attributeGroup name='G3000'/>";
        let set = Set::of(&(links + &ends));
        assert!(set.clean().grammar == set.clean().grammar);
    });
}
