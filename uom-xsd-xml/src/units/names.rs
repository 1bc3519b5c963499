//! The local names by which the standards' shapes are known, in schemas and in documents alike.

use crate::grammar::{Grammar, NameId, TypeId};

/// The names of a type and its bases. No standard's type is looked for further up than any real
/// schema derives, so that a very long chain costs little.
pub fn lineage(grammar: &Grammar, ty: TypeId) -> impl Iterator<Item = NameId> {
    grammar
        .ancestry(ty)
        .take(100)
        .filter_map(|ty| grammar[ty].name)
}

/// Whether this is one of GML's own namespaces.
pub fn is_gml(namespace: &str) -> bool {
    matches!(
        namespace,
        "http://www.opengis.net/gml" | "http://www.opengis.net/gml/3.2"
    )
}

/// Whether an attribute names a unit.
pub fn is_unit_attribute(name: &str) -> bool {
    matches!(name, "uom" | "UOM")
}

/// Whether a child element names the unit of the value beside it.
pub fn is_unit_child(name: &str) -> bool {
    matches!(
        name,
        "uom" | "UOM" | "Uom" | "uomReference" | "UomReference" | "unitOfMeasure" | "UnitOfMeasure"
    )
}

/// Whether a child element is the value that a unit child is for.
pub fn is_value_child(name: &str) -> bool {
    matches!(
        name,
        "value" | "Value" | "values" | "Values" | "amount" | "Amount"
    )
}

/// Whether an attribute is the id of a definition.
pub fn is_id(name: &str) -> bool {
    matches!(name, "id" | "uid")
}

/// Whether an attribute says where a pointer leads.
pub fn is_target(name: &str) -> bool {
    matches!(name, "href" | "to" | "To" | "uomSymbol")
}

/// Whether an attribute only describes, so that a pointer may have it beside its id and target.
pub fn is_remark(name: &str) -> bool {
    matches!(
        name,
        "annotation"
            | "name"
            | "symbol"
            | "label"
            | "title"
            | "description"
            | "note"
            | "comment"
            | "type"
    )
}

/// Whether an element's name has `unit` or `uom` in it.
pub fn mentions_unit(name: &str) -> bool {
    ["Unit", "unit", "UOM", "Uom", "uom"]
        .iter()
        .any(|word| name.contains(word))
}

/// Whether an element with an id stands for a unit that is defined elsewhere.
pub fn is_pointer(name: &str) -> bool {
    matches!(
        name,
        "remoteRef" | "skipRef" | "uomReference" | "epsgSymbolRef" | "DefinitionProxy"
    )
}

/// Whether a type is one that the standards give to pointers, or derives from one.
pub fn has_pointer_type(grammar: &Grammar, ty: TypeId) -> bool {
    lineage(grammar, ty).any(|name| {
        matches!(
            grammar.local(name),
            "remoteRefType" | "skipRefType" | "refToType" | "symbolRef"
        )
    })
}

/// Whether an element is a dictionary's entry, which may point onward with `xlink:href`.
pub fn is_entry(name: &str) -> bool {
    matches!(name, "dictionaryEntry" | "definitionMember" | "uomItem")
}

/// Whether an element with an id is a definition, whatever it holds.
pub fn is_definition(name: &str) -> bool {
    matches!(name, "UOMDefinition" | "UnitOfMeasure")
        || matches!(
            name.strip_prefix("ML_").unwrap_or(name),
            "UnitDefinition" | "BaseUnit" | "DerivedUnit" | "ConventionalUnit"
        )
}

/// Whether a child makes its parent a definition, whatever that is called.
pub fn is_defining(name: &str) -> bool {
    matches!(name, "BaseUnit" | "ConversionToBaseUnit")
}

/// Whether a child holds a term of a conversion, or a group of them.
pub fn is_conversion_term(name: &str) -> bool {
    ["factor", "fraction", "formula", "numerator", "secondTerm"]
        .iter()
        .any(|term| name.eq_ignore_ascii_case(term))
}

/// Whether a child of an angle choice is its quantity.
pub fn is_angle_quantity(name: &str) -> bool {
    matches!(name, "angleQuantity" | "quantityFormat" | "angle")
}

/// Whether a child of an angle choice holds degrees, minutes and seconds.
pub fn is_dms(name: &str) -> bool {
    matches!(name, "dms" | "DMS" | "dmsAngle")
}

/// Whether a child holds the degrees of an angle.
pub fn is_degrees(name: &str) -> bool {
    matches!(name, "degrees" | "degree")
}

/// Whether a child holds the minutes of an angle.
pub fn is_minutes(name: &str) -> bool {
    matches!(name, "minutes" | "minute" | "decimalMinutes")
}

/// Whether a child holds the seconds of an angle.
pub fn is_seconds(name: &str) -> bool {
    matches!(name, "seconds" | "second")
}

/// Whether a child holds any part of an angle.
pub fn is_dms_part(name: &str) -> bool {
    is_degrees(name) || is_minutes(name) || is_seconds(name)
}
