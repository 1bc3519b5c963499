use super::{Types, bound};
use crate::grammar::{Builtin, TypeId};

#[track_caller]
fn expect(types: &Types, ty: TypeId, text: &str, words: &str) {
    let error = types.check(ty, text).unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

#[test]
fn the_usual_slips_are_named() {
    let cases = [
        (
            Builtin::Double,
            "12,5",
            "decimal comma, and no thousands separator: write `12.5`",
        ),
        (Builtin::Double, "1.234,5", "write `1234.5`"),
        (Builtin::Double, "1,234.5", "write `1234.5`"),
        (
            Builtin::Double,
            "12.5 ft",
            "`ft` looks like a unit typed into the value: write only `12.5`",
        ),
        (Builtin::Decimal, "45°", "`°` looks like a unit"),
        (Builtin::Double, "Infinity", "write `INF`"),
        (Builtin::Int, "1.0", "no decimal point"),
        (Builtin::Byte, "300", "from -128 to 127"),
        (Builtin::Boolean, "True", "write `true`"),
        (
            Builtin::DateTime,
            "2024-05-31 13:20:00",
            "`2024-05-31T13:20:00`",
        ),
        (
            Builtin::DateTime,
            "2024-05-31T13:20:00+0100",
            "`2024-05-31T13:20:00+01:00`",
        ),
        (Builtin::Date, "2023-02-29", "no such"),
        (Builtin::QName, "p:a", "xmlns:p"),
        (Builtin::Double, " ", "an empty value"),
    ];
    for (builtin, text, words) in cases {
        expect(&Types::new(), builtin.id(), text, words);
    }
}

#[test]
fn a_long_enumeration_is_cut_short_and_the_nearest_value_offered() {
    let mut types = Types::new();
    let mut values: Vec<String> = (0..500).map(|number| format!("v{number}")).collect();
    values.push("magnetic".into());
    let ty = types.enumerate(
        Builtin::String.id(),
        &values.iter().map(String::as_str).collect::<Vec<_>>(),
    );
    expect(
        &types,
        ty,
        "Magentic",
        "`v9`, or 491 more; did you mean `magnetic`?",
    );
    expect(&types, ty, " v1", "remove the white space");
}

#[test]
fn lists_unions_and_ranges_say_what_they_allow() {
    let mut types = Types::new();
    let list = types.list(Builtin::Double.id());
    expect(
        &types,
        list,
        "1 2 x 4",
        "item 3 of the list: `x` is not a valid xs:double",
    );
    let angle = types.restrict(Builtin::Decimal.id(), |f| {
        (f.lower, f.upper) = (bound("0", true), bound("360", false))
    });
    expect(&types, angle, "360", "at least 0 and below 360");
    let word = types.enumerate(Builtin::String.id(), &["GND"]);
    let union = types.union(&[angle, word]);
    expect(
        &types,
        union,
        "gnd",
        "below 360; or `GND`; did you mean `GND`?",
    );
    expect(&types, union, "1,5", "decimal comma");
    expect(&types, union, "15 FT", "unit typed into the value");
}
