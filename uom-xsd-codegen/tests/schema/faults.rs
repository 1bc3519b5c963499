//! Each rule of XSD, broken once. A fault that leaves the meaning clear is only a warning.

use crate::support::*;

fn refuses(cases: &[(&str, &str)]) {
    for (body, saying) in cases {
        Set::of(body).refused(saying);
    }
}

fn warns(cases: &[(&str, &str)]) {
    for (body, saying) in cases {
        Set::of(body).flawed(saying);
    }
}

fn in_type(body: &str) -> String {
    complex("T", body)
}

fn in_sequence(body: &str) -> String {
    in_type(&format!("<sequence>{body}</sequence>"))
}

#[test]
#[rustfmt::skip]
fn the_schema_for_schemas() {
    refuses(&[
        ("<elment name='e'/>", "did you mean `element`?"),
        ("<element name='e' minOccurs='0'/>", "a global `xs:element` cannot have `minOccurs`"),
        ("<element name='a b'/>", "`name` cannot be `a b`"),
        ("<element name='e' nillable='yes'/>", "`true` or `false`"),
        ("<element name='e' final='list'/>", "`final` cannot be `list`"),
        ("<element name='e' default='1' fixed='1'/>", "both `default` and `fixed`"),
        ("<element name='e' type='int'><complexType/></element>", "both `type` and an `xs:complexType`"),
        ("<element name='e'><key name='k'><field xpath='.'/></key></element>", "needs an `xs:selector`"),
        ("<attribute name='xmlns'/>", "cannot be named `xmlns`"),
        ("<group name='G'/>", "needs an `xs:sequence`"),
        ("<simpleType name='T'><list/></simpleType>", "either `itemType` or"),
        ("<simpleType name='T'><union/></simpleType>", "has no members"),
        (&in_type("<element name='e'/>"), "`xs:element` cannot stand in"),
        (&in_type("<attribute name='p'/><sequence/>"), "must come before `xs:attribute`"),
        (&in_type("<choice/><sequence/>"), "already has an `xs:choice`"),
        (&in_sequence("<element name='e' minoccurs='0'/>"), "did you mean `minOccurs`?"),
        (&in_sequence("<element name='e' minOccurs='2'/>"), "greater than `maxOccurs`"),
        (&in_sequence("<element name='e' maxOccurs='-1'/>"), "a whole number"),
        (&in_sequence("<any namespace='##any ##local'/>"), "`namespace` cannot be"),
    ]);
    warns(&[
        ("<element name='e' id='i'/><element name='f' id='i'/>", "the id `i` is used twice"),
        ("<element name='e'>text</element>", "cannot hold text"),
        ("<element name='e'/><import namespace='urn:b'/>", "must come before"),
        ("<import namespace='urn:a'/>", "its own namespace"),
        ("<notation name='n'/>", "has no identifier"),
        (&in_type("<sequence/><annotation/>"), "as the first child"),
        (&in_type("<attribute name='p' use='required' default='1'/>"), "default never applies"),
    ]);
}

#[test]
#[rustfmt::skip]
fn constructs_of_xsd_1_1_are_named() {
    refuses(&[
        ("<override schemaLocation='x.xsd'/>", "`xs:override` belongs to XSD 1.1"),
        ("<element name='e'><alternative type='int'/></element>", "`xs:alternative` belongs to XSD 1.1"),
        ("<element name='e' type='dateTimeStamp'/>", "`dateTimeStamp` belongs to XSD 1.1"),
        ("<element name='e' substitutionGroup='a:f a:g'/>", "belongs to XSD 1.1"),
        (&in_type("<assert test='1'/>"), "`xs:assert` belongs to XSD 1.1"),
        (&in_type("<anyAttribute notQName='a:p'/>"), "`notQName` belongs to XSD 1.1"),
        (&in_type("<attribute name='p' targetNamespace='urn:b'/>"), "belongs to XSD 1.1"),
        (&in_type("<all><any/></all>"), "before XSD 1.1"),
        (&in_type("<all><element name='e' maxOccurs='2'/></all>"), "before XSD 1.1"),
        (&simple("T", "date", "<explicitTimezone value='required'/>"), "belongs to XSD 1.1"),
    ]);
}

#[test]
#[rustfmt::skip]
fn references() {
    refuses(&[
        ("<element name='e' type='c:T'/>", "the prefix `c`"),
        ("<element name='e' type='b:T'/>", "add `<xs:import namespace=\"urn:b\"/>`"),
        ("<import namespace='urn:b'/><element name='e' type='b:T'/>", "give its `xs:import` a `schemaLocation`"),
        ("<element name='e' type='T'/><complexType name='T'/>", "there is one in `urn:a`"),
        ("<element name='e' type='a:e'/>", "the name of a global element"),
        ("<attribute name='p' type='anyType'/>", "needs a simple type"),
    ]);
}

#[test]
#[rustfmt::skip]
fn cycles() {
    refuses(&[
        (&(simple("T", "a:U", "") + &simple("U", "a:T", "")), "derives from itself"),
        (&derived("Base", "extension", ""), "derives from itself"),
        ("<simpleType name='T'><union memberTypes='int a:T'/></simpleType>", "derives from itself"),
        ("<group name='G'><choice><group ref='a:G' minOccurs='0'/></choice></group>", "group `G` contains itself"),
        ("<attributeGroup name='G'><attributeGroup ref='a:G'/></attributeGroup>", "contains itself"),
        ("<element name='e' substitutionGroup='a:f'/><element name='f' substitutionGroup='a:e'/>", "its own substitution group"),
    ]);
    Set::of("<group name='G'><choice><element name='e'><complexType><group ref='a:G'/></complexType></element></choice></group>").clean();
}

#[test]
#[rustfmt::skip]
fn facets() {
    let on = |base, facets| simple("T", base, facets);
    let narrowing = |base, first, second| simple("Base", base, first) + &simple("T", "a:Base", second);
    refuses(&[
        (&on("int", "<length value='1'/>"), "does not apply to `xs:int`"),
        (&on("double", "<totalDigits value='3'/>"), "does not apply"),
        (&on("int", "<minInclusive value='1.5'/>"), "is not an `xs:int`"),
        (&on("int", "<minInclusive value='2'/><maxExclusive value='2'/>"), "no value lies between"),
        (&on("int", "<minInclusive value='1'/><minExclusive value='0'/>"), "cannot stand together"),
        (&on("string", "<minLength value='3'/><maxLength value='2'/>"), "least length is above"),
        (&on("string", "<length value='1'/><length value='2'/>"), "given twice"),
        (&on("string", "<pattern value='(a'/>"), "the pattern `(a` is not valid"),
        ("<simpleType name='T'><list itemType='IDREFS'/></simpleType>", "cannot be lists"),
    ]);
    warns(&[
        (&on("int", "<enumeration value='1'/><enumeration value='x'/>"), "`x` is not a value of `xs:int`"),
        (&on("int", "<fractionDigits value='1'/>"), "allows what `xs:int` does not"),
        (&on("token", "<whiteSpace value='preserve'/>"), "allows what `xs:token` does not"),
        (&on("string", "<length value='2'/><maxLength value='3'/>"), "cannot be added to `xs:length`"),
        (&on("string", r"<pattern value='a\/b'/>"), "is not valid"),
        (&on("decimal", "<totalDigits value='2'/><fractionDigits value='3'/>"), "is above `xs:totalDigits`"),
        (&on("NOTATION", "<enumeration value='a:n'/>"), "there is no notation"),
        (&on("anySimpleType", ""), "cannot be restricted"),
        (&narrowing("string", "<maxLength value='5' fixed='true'/>", "<maxLength value='4'/>"), "is fixed in type `Base`"),
    ]);
    Set::of(&narrowing("int", "<maxExclusive value='5' fixed='true'/>", "<maxExclusive value='05'/>")).clean();
    Set::of(&on("NMTOKENS", "<length value='2'/>")).clean();
}

#[test]
#[rustfmt::skip]
fn declarations() {
    let keyed = |selector: &str, more: &str| {
        format!("<element name='e'><key name='k'><selector xpath='{selector}'/><field xpath='.'/></key>{more}</element>")
    };
    refuses(&[
        ("<element name='e' type='int' default='x'/>", "the default value `x`"),
        ("<element name='e' fixed='x'><complexType/></element>", "cannot hold just text"),
        (&in_type("<attribute name='p'/><attribute name='p' type='int'/>"), "declared twice"),
        (&keyed("x//y", ""), "a step is missing"),
        (&keyed("x[1]", ""), "is not a name"),
        (&keyed("@x", ""), "cannot select attributes"),
        (&keyed("c:x", ""), "the prefix `c`"),
        (&keyed("x", "<keyref name='r' refer='a:k'><selector xpath='y'/><field xpath='.'/><field xpath='z'/></keyref>"), "has 2 fields"),
    ]);
    warns(&[
        ("<attribute name='p' type='ID' default='x'/>", "is an ID"),
        ("<element name='e' type='NOTATION'/>", "lists no notations"),
        ("<element name='e' type='int'/><element name='f' type='date' substitutionGroup='a:e'/>", "does not derive"),
        ("<element name='e' type='int' final='#all'/><element name='f' type='byte' substitutionGroup='a:e'/>", "is final"),
        (&in_type("<attribute name='p' type='ID'/><attribute name='q' type='ID'/>"), "two ID attributes"),
        (&(in_type("<attribute ref='a:p' fixed='2'/>") + "<attribute name='p' fixed='1'/>"), "declared with the fixed value `1`"),
        (&in_sequence("<element name='e' type='int'/><element name='e' type='date'/>"), "with different types"),
    ]);
}

#[test]
#[rustfmt::skip]
fn derivations() {
    let children = "<sequence><element name='x'/></sequence>";
    let extending = |base: &str, own| complex("Base", base) + &derived("T", "extension", own);
    refuses(&[
        (&in_type("<complexContent><extension base='int'/></complexContent>"), "has no complex content"),
        (&in_type("<simpleContent><restriction base='int'/></simpleContent>"), "can only extend"),
        (&in_type("<simpleContent><extension base='anyType'/></simpleContent>"), "does not have simple content"),
        (&extending("<simpleContent><extension base='int'/></simpleContent>", children), "cannot gain children"),
        (&extending("<all><element name='y'/></all>", children), "the whole content of a type"),
    ]);
    warns(&[
        (&(derived("T", "extension", "") + "<complexType name='Base' final='extension'/>"), "final for extension"),
        (&(derived("T", "extension", children) + "<complexType name='Base' mixed='true'/>"), "both be mixed"),
        (&extending("<anyAttribute namespace='##other'/>", "<anyAttribute namespace='##local'/>"), "cannot express the union"),
    ]);
}
