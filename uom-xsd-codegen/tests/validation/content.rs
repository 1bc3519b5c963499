//! Content models, `xsi` attributes and defaults.

use crate::*;

#[test]
fn a_large_count_is_exact() {
    let schema = root_of(
        r#"<sequence><element name="a" type="string" minOccurs="40" maxOccurs="20000"/></sequence>"#,
        "",
    );
    let children = |count| "<a/>".repeat(count);
    assert_verdicts(
        &schema,
        &[&children(40), &children(20_000)],
        &[&children(39), &children(20_001)],
    );
}

#[test]
fn nested_counts_of_a_million_are_not_unrolled() {
    let schema = root_of(
        r#"<sequence maxOccurs="1000000"><choice minOccurs="2" maxOccurs="1000000">
            <element name="a" type="string" maxOccurs="1000000"/><element name="b" type="string"/>
        </choice></sequence>"#,
        "",
    );
    assert_verdicts(
        &schema,
        &["<a/><a/>", &"<a/><a/><b/>".repeat(1000)],
        &["", "<a/>"],
    );
}

#[test]
fn an_ambiguous_model_accepts_its_whole_language() {
    let schema = root_of(
        r#"<choice>
            <sequence><element name="a" type="string"/><element name="b" type="string"/></sequence>
            <sequence><element name="a" type="string"/><element name="c" type="string"/></sequence>
        </choice>"#,
        "",
    );
    assert_verdicts(
        &schema,
        &["<a/><b/>", "<a/><c/>"],
        &["<a/>", "<a/><b/><c/>"],
    );
}

#[test]
fn readings_of_an_ambiguous_model_are_limited() {
    let optional = r#"<element name="a" type="string" minOccurs="0"/>"#;
    let with = |count| {
        root_of(
            &format!("<sequence>{}</sequence>", optional.repeat(count)),
            "",
        )
    };
    assert_verdicts(&with(1024), &["<a/><a/>"], &[]);
    let (schema, document) = (with(1025), in_root("<a/>"));
    let tokenizer = Tokenizer::new(Source::Str(&document), &Limits::new());
    let mut validator = Validator::new(Some(&schema), tokenizer, Settings::default());
    assert_eq!(validator.next(), Ok(Event::Start));
    assert_eq!(validator.next().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_leaf_reads_the_same_however_its_text_is_cut() {
    let schema = root_of(
        r#"<sequence><element name="v" maxOccurs="unbounded"><complexType><simpleContent>
            <extension base="token"><attribute name="a" type="token"/><attribute name="b"/></extension>
        </simpleContent></complexType></element></sequence>"#,
        "",
    );
    for text in ["x y", " x  y", "x<!-- --> y", "<![CDATA[x]]>&#32;y"] {
        // Enough of them to cross several ends of the tokenizer's window.
        let events = read(&schema, &format!("<v a=' 1' b='2'>{text}</v>").repeat(3000)).events;
        assert_eq!(events, format!("r( {})", "v=x y @a=1 @b=2 ".repeat(3000)));
    }
}

#[test]
fn a_value_that_was_valid_once_vouches_for_no_other() {
    let schema = root_of(
        r#"<choice maxOccurs="unbounded"><element name="s" type="token"/><element name="q" type="QName"/>
            <element name="e"><simpleType><restriction base="token"><pattern value="a+"/></restriction></simpleType></element>
        </choice>"#,
        "",
    );
    for length in 1..20 {
        let good = "a".repeat(length);
        for place in 0..length {
            let bad = format!("{}b{}", &good[..place], &good[place + 1..]);
            assert_verdicts(
                &schema,
                &[],
                &[&format!("<e>{good}</e><s>{bad}</s><e>{bad}</e>")],
            );
        }
    }
    assert_verdicts(&schema, &["<q xmlns:p='urn:p'>p:a</q>"], &["<q>p:a</q>"]);
}

#[test]
fn all_takes_each_child_once_in_any_order() {
    let schema = root_of(
        r#"<all><element name="a"/><element name="b"/><element name="c" minOccurs="0"/></all>"#,
        "",
    );
    assert_verdicts(
        &schema,
        &["<b/><a/>", "<a/><c/><b/>"],
        &["<a/><c/>", "<a/><b/><a/>", ""],
    );
}

#[test]
fn wildcards_validate_as_far_as_they_say() {
    for (process, valid, invalid) in [
        ("strict", &["<n>1</n>"][..], &["<n>x</n>", "<u/>"][..]),
        (
            "lax",
            &["<u><n>1</n></u>"],
            &["<n>x</n>", "<u><n>x</n></u>"],
        ),
        ("skip", &["<n>x</n>"], &["<n xmlns='urn:other'/>"]),
    ] {
        let any = format!(
            r###"<sequence><any namespace="##targetNamespace" processContents="{process}"/></sequence>"###
        );
        assert_verdicts(
            &root_of(&any, r#"<element name="n" type="int"/>"#),
            valid,
            invalid,
        );
    }
}

#[test]
fn xsi_type_obeys_abstract_and_block() {
    let schema = root_of(
        r#"<choice><element name="open" type="t:Base"/><element name="shut" type="t:Base" block="extension"/></choice>"#,
        r#"<complexType name="Base" abstract="true"/><complexType name="Other"/>
           <complexType name="Wider"><complexContent><extension base="t:Base"/></complexContent></complexType>"#,
    );
    let invalid = [
        "<open/>",
        "<open xsi:type='Other'/>",
        "<open xsi:type='None'/>",
        "<shut xsi:type='Wider'/>",
    ];
    assert_verdicts(&schema, &["<open xsi:type='Wider'/>"], &invalid);
}

#[test]
fn defaults_are_supplied_and_fixed_values_compare_by_value() {
    let schema = root_of(
        r#"<sequence><element name="d" type="int" default="7" nillable="true" maxOccurs="3"/>
            <element name="f" type="decimal" fixed="1.50" minOccurs="0"/></sequence>
           <attribute name="a" type="token" default=" x  y "/>"#,
        "",
    );
    let events = read(&schema, "<d/><d> 8 </d><d xsi:nil='true'/><f>1.5</f>").events;
    assert_eq!(events, "r( @a=x y d=7 d=8 d=nil f=1.5 )");
    assert_verdicts(
        &schema,
        &[],
        &[
            "<d/><f>1.51</f>",
            "<d xsi:nil='true'>1</d>",
            "<d/><f xsi:nil='true'/>",
        ],
    );
}

#[test]
fn depth_costs_no_stack() {
    let schema = root_of(
        r#"<sequence><element ref="t:r" minOccurs="0"/></sequence>"#,
        "",
    );
    assert_verdicts(
        &schema,
        &[&("<r>".repeat(50_000) + &"</r>".repeat(50_000))],
        &[],
    );
}
