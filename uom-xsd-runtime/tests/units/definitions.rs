use uom_xsd_runtime::DisplayPart::{Subscript, Superscript, Text};
use uom_xsd_runtime::UnitErrorKind::*;
use uom_xsd_runtime::Vocabulary::Posc;
use uom_xsd_runtime::units::*;
use uom_xsd_runtime::{Conversion, Definition, DefinitionBuilder, Dictionary, Measure, Unit};

use crate::{assert_near, defined, metre, multiple, refusal, unit};

fn base(id: &str) -> DefinitionBuilder {
    Definition::builder(id).base()
}

fn alone(definition: DefinitionBuilder) -> Unit {
    let id = definition.clone().build().id().to_owned();
    defined(&id, [definition])
}

#[test]
fn conversions_chain() {
    let yard = defined(
        "#yd",
        [
            multiple("yd", 3.0, "#ft"),
            multiple("ft", 0.3048, "#m"),
            metre(),
        ],
    );
    assert_eq!(Measure::new(1.0, yard).to(INCH), Ok(36.0));
}

#[test]
fn a_derived_unit_is_the_product_of_its_terms() {
    let per_hour = Definition::builder("u").term("#ft", 1).term("h", -1);
    assert_eq!(
        defined("#u", [per_hour, multiple("ft", 0.3048, "m")]),
        FOOT_PER_HOUR
    );
    assert_eq!(
        alone(Definition::builder("u").term("Cel", 1).term("m", -1)),
        KELVIN_PER_METRE
    );
    let zero = alone(Definition::builder("u").term("m", 0));
    assert_eq!(zero.problem().unwrap().kind(), InvalidDefinition);
    let huge = alone(
        Definition::builder("u")
            .term("m", i32::MIN)
            .term("s", i32::MAX),
    );
    assert_eq!(huge.problem().unwrap().kind(), Limit);
}

#[test]
fn a_symbol_name_or_identifier_links_a_unit_to_the_si() {
    assert_eq!(alone(base("u").symbol("m")), METRE);
    assert_eq!(alone(base("u").name("Meter").symbol("M")), METRE);
    assert_eq!(
        alone(base("u").identifier("urn:ogc:def:uom:EPSG::9001")),
        METRE
    );
    assert_eq!(
        alone(base("u").name("unity").quantity_kind("scale factor")),
        UNITY
    );
    assert_eq!(alone(base("u").symbol("kg·m⁻³")), KILOGRAM_PER_CUBIC_METRE);
    assert_eq!(
        alone(base("u").name("metres per second squared")),
        METRE_PER_SECOND_SQUARED
    );
    assert_eq!(
        alone(
            base("u")
                .symbol("K")
                .quantity_kind("temperature difference")
        ),
        DELTA_KELVIN
    );
    assert_eq!(
        alone(base("u").symbol("W/m.K").catalog("POSC")),
        unit("W/m.K", Posc)
    );
}

#[test]
fn a_radian_defined_as_metres_per_metre_is_an_angle() {
    let radian = Definition::builder("rad")
        .symbol("rad")
        .term("#m", 1)
        .term("#m", -1);
    let degree = defined(
        "#deg",
        [
            multiple("deg", 1.745_329_251_994_33e-2, "#rad"),
            radian,
            metre(),
        ],
    );
    assert_eq!(Measure::new(12.5, degree).to(DEGREE), Ok(12.5));
}

#[test]
fn the_annotation_or_id_counts_only_when_nothing_else_is_given() {
    assert_eq!(alone(base("m")), METRE);
    assert_eq!(alone(base("u").annotation("Pa")), PASCAL);
    assert_eq!(alone(base("m").name("marble")).dimension(), None);
}

#[test]
fn a_name_or_kind_of_another_unit_blocks_the_link() {
    for definition in [
        base("u").symbol("C").name("Celsius"),
        base("u")
            .symbol("C")
            .name("degrees Celsius")
            .catalog("POSC"),
        base("u").symbol("F").name("Fahrenheit scale"),
        base("C").quantity_kind("temperature"),
        base("u").symbol("m").name("mile"),
        base("u").symbol("m").name("German legal metre"),
        base("u").symbol("ft").name("metre"),
        base("u").name("second").quantity_kind("plane angle"),
        base("u").symbol("W/m.K"),
        base("u").symbol("ft").name("foot"),
    ] {
        let unit = alone(definition.clone());
        assert!(
            unit.is_resolved() && unit.dimension().is_none(),
            "{definition:?}"
        );
    }
}

#[test]
fn another_base_unit_converts_only_within_its_class() {
    let read = |spelling| {
        defined(
            spelling,
            [base("sack"), base("bag"), multiple("pallet", 40.0, "#sack")],
        )
    };
    let pallets = Measure::new(2.0, read("#pallet"));
    assert_eq!(pallets.to(read("#sack")), Ok(80.0));
    assert_eq!(pallets.unit().base().unwrap().to_string(), "sack");
    assert_eq!(refusal(pallets.to(read("#bag"))), WrongDimension);
    assert_eq!(refusal(pallets.to(UNITY)), WrongDimension);
}

#[test]
fn rough_conversions_and_best_guesses_are_approximate_all_the_way_up() {
    for pace in [
        multiple("pace", 0.75, "m").rough(),
        multiple("pace", 0.75, "m").unknown(),
    ] {
        let strides = Measure::new(
            2.0,
            defined("#stride", [pace, multiple("stride", 2.0, "#pace")]),
        );
        assert!(strides.unit().is_approximate());
        assert_eq!(refusal(strides.to(METRE)), Approximate);
        assert_eq!(strides.to_approximate(METRE), Ok(3.0));
    }
}

#[test]
fn a_definition_without_a_usable_conversion_is_a_problem() {
    let problem = |definition| alone(definition).problem().unwrap();
    assert_eq!(problem(Definition::builder("FT").unknown()).kind(), Unknown);
    assert_eq!(
        problem(Definition::builder("u").name("metre")).kind(),
        InvalidDefinition
    );
    assert_eq!(problem(multiple("u", 2.0, "EPSG:9110")).kind(), NotAScale);
    assert_eq!(problem(base("u").name("x".repeat(9000))).kind(), Limit);
    let zero =
        problem(Definition::builder("u").problem(Conversion::fraction(1.0, 0.0).unwrap_err()));
    assert!(zero.message().contains("`#u`") && zero.message().contains("zero denominator"));
}

#[test]
fn a_unit_is_displayed_by_its_display_annotation_symbol_or_id() {
    let plain = multiple("fps2", 0.3048, "m/s2");
    assert_eq!(alone(plain.clone()).to_string(), "fps2");
    assert_eq!(alone(plain.clone().symbol("ft/s2")).to_string(), "ft/s2");
    assert_eq!(
        alone(plain.clone().symbol("ft/s2").annotation("ft/sec2")).to_string(),
        "ft/sec2"
    );
    let parts = [
        Text("<ft>".into()),
        Subscript("US".into()),
        Text("/s".into()),
        Superscript("2".into()),
    ];
    let unit = alone(plain.annotation("ft/sec2").display(parts));
    assert_eq!(unit.to_string(), "<ft>_(US)/s²");
    assert_eq!(unit.to_html(), "&lt;ft&gt;<sub>US</sub>/s<sup>2</sup>");
}

#[test]
fn a_dictionary_is_queried_by_symbol_or_id_and_keeps_what_it_was_told() {
    let fathom = multiple("fathom", 1.8288, "#m")
        .symbol("f")
        .catalog("EPSG abbreviation")
        .authority("IHO");
    let dictionary =
        Dictionary::from_iter([fathom.quantity_kind("length").build(), metre().build()]);
    for name in ["f", "fathom", "#fathom"] {
        assert_near(
            Measure::new(1.0, dictionary.unit(name).unwrap()).to(FOOT),
            6.0,
            0.0,
        );
    }
    let unit = dictionary.unit("f").unwrap();
    let definition = unit.definition().unwrap();
    assert_eq!(
        (definition.quantity_kind(), definition.authority()),
        (Some("length"), Some("IHO"))
    );
    assert_eq!(refusal(dictionary.unit("km")), Unknown);
}
