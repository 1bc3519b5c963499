use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Types, random};
use crate::grammar::{Builtin, Literal};
use crate::value::{NoContext, Scratch, compare, parse_double, write_double};

/// Spellings are separated by `|`.
#[track_caller]
fn expect(builtin: Builtin, valid: &str, invalid: &str) {
    let [valid, invalid] = [valid, invalid].map(|texts| texts.split('|').collect::<Vec<_>>());
    Types::new().expect(builtin.id(), &valid, &invalid);
}

#[test]
fn numbers() {
    expect(Builtin::Boolean, "true|false|1| 0\n", "|TRUE|yes|01");
    expect(
        Builtin::Decimal,
        "-1.23|+100000.00|210|1.|.5| 7 ",
        "|.|-|1e3|1,5|INF|1 2|--1|١",
    );
    expect(
        Builtin::Double,
        "-1E4|1267.43233E12|12.78e-2|-0|INF|-INF|NaN|1.e+3",
        "|+INF|inf|-NaN|1e|e1|1e1.5|0x1|INFx",
    );
    expect(
        Builtin::Integer,
        "-0|+7|123456789012345678901234567890123456789012345",
        "1.0|1.|+",
    );
    expect(
        Builtin::Byte,
        "-128|127|000000000000000000000000127",
        "-129|128",
    );
    expect(
        Builtin::UnsignedLong,
        "18446744073709551615|-0",
        "18446744073709551616|-1",
    );
    expect(
        Builtin::Long,
        "-9223372036854775808",
        "-9223372036854775809|9223372036854775808",
    );
    expect(
        Builtin::NegativeInteger,
        "-1|-99999999999999999999999999999999999999999",
        "0|-0",
    );
}

#[test]
fn dates_and_times() {
    expect(
        Builtin::DateTime,
        "2002-10-10T12:00:00-05:00|2000-02-29T24:00:00.0Z|-0001-01-01T00:00:00|12345-01-01T00:00:00.1234567890123+14:00",
        "2002-10-10|1900-02-29T00:00:00|0000-01-01T00:00:00|01234-01-01T00:00:00|2002-10-10T24:00:01|2002-10-10T12:00:60|\
         2002-10-10T12:00:00.|2002-10-10T12:00:00+14:01|+2002-10-10T12:00:00|2002-10-10T12:00:00z",
    );
    expect(
        Builtin::Time,
        "13:20:00-05:00|24:00:00",
        "25:00:00|13:20|1:20:00|24:00:00.1",
    );
    expect(
        Builtin::Date,
        "2002-10-10+13:00",
        "2002-04-31|2002-13-01|02-10-10",
    );
    expect(Builtin::GYearMonth, "1999-05|1999-05-05:00", "1999|1999-00");
    expect(Builtin::GYear, "1999|1999-05:00|-0044", "99|1999-05");
    expect(Builtin::GMonthDay, "--02-29|--12-31Z", "--02-30|-02-01");
    expect(Builtin::GDay, "---31|---01+01:00", "---32|--01");
    expect(Builtin::GMonth, "--05|--05-05:00", "--05--|--13");
    expect(
        Builtin::Duration,
        "P1347Y|P1Y2MT2H|P0Y1347M0D|-P1347M|PT1.5S",
        "P|PT|P-1347M|P1Y2MT|P1M1Y|P1.5Y|PT1.S|P1S|PY|1Y|PT1D",
    );
}

#[test]
fn names_uris_and_binary() {
    expect(Builtin::Name, ":a|a:b|é-1", "|1a|a b|-a");
    expect(Builtin::NcName, "_a.1|é", "|a:b|1a|.a");
    expect(Builtin::NmToken, "1a|a:b| a ", "|a b|a,b");
    expect(
        Builtin::Language,
        "en|pt-BR|de-1996",
        "|en_US|1a|en-|abcdefghi",
    );
    expect(Builtin::QName, "a|xml:lang", "|p:a|:a|a:");
    expect(
        Builtin::AnyUri,
        "|#m|../a b.xml#x|urn:ogc:def:uom:EPSG::9001|http://a/%C3%a9",
        "%|%zz|a#b#c|:a|1:a",
    );
    expect(Builtin::HexBinary, "|0FB7|0fb7", "F|0G|0F B7");
    expect(
        Builtin::Base64Binary,
        "|Zg==|Zm8=|Zm9v|Z m\n9 v Zg= =",
        "Zg|Zg=|Zh==|Zm9=|Z===|Zg==Zg==|====|Zm9v=",
    );
}

#[test]
fn white_space_is_normalised_by_type() {
    let types = Types::new();
    let read = |builtin: Builtin| types.check(builtin.id(), " a\t\n b ").unwrap();
    assert_eq!(read(Builtin::String), " a\t\n b ");
    assert_eq!(read(Builtin::NormalizedString), " a   b ");
    assert_eq!(read(Builtin::Token), "a b");
}

#[test]
fn times_and_durations_are_partly_ordered() {
    let times = [
        ("2000-01-15T00:00:00", "2000-02-15T00:00:00", Some(Less)),
        ("2000-01-15T12:00:00", "2000-01-16T12:00:00Z", Some(Less)),
        ("2000-01-01T12:00:00", "1999-12-31T23:00:00Z", None),
        ("2000-01-16T00:00:00", "2000-01-16T12:00:00Z", None),
        (
            "2000-03-04T23:00:00+03:00",
            "2000-03-04T20:00:00.0Z",
            Some(Equal),
        ),
        ("-0001-12-31T24:00:00", "0001-01-01T00:00:00", Some(Equal)),
    ];
    for (a, b, order) in times {
        assert_eq!(compare(Builtin::DateTime, a, b), order, "{a} {b}");
    }
    let durations = [
        ("P1Y", "P364D", Some(Greater)),
        ("P1Y", "P365D", None),
        ("P1Y", "P366D", None),
        ("P1Y", "P367D", Some(Less)),
        ("P5M", "P149D", Some(Greater)),
        ("P5M", "P153D", None),
        ("P5M", "P154D", Some(Less)),
        ("-P1M", "-P32D", Some(Greater)),
        ("-P0D", "PT0S", Some(Equal)),
    ];
    for (a, b, order) in durations {
        assert_eq!(compare(Builtin::Duration, a, b), order, "{a} {b}");
    }
}

#[test]
fn keys_are_equal_for_equal_values_only() {
    let types = Types::new();
    let prefixes = ["a", "b"].map(|prefix| (prefix.to_owned(), "urn:x".to_owned()));
    let context = Literal {
        text: String::new(),
        prefixes: prefixes.into(),
    };
    let key = |builtin: Builtin, text| types.checker().key(&types.0, builtin.id(), text, &context);
    assert_eq!(key(Builtin::Decimal, "1.0"), key(Builtin::Byte, " +01"));
    assert_eq!(
        key(Builtin::Float, "0.1"),
        key(Builtin::Float, "0.10000000001")
    );
    assert_eq!(key(Builtin::Double, "NaN"), key(Builtin::Double, "NaN"));
    assert_eq!(key(Builtin::Token, " a "), key(Builtin::String, "a"));
    assert_eq!(key(Builtin::QName, "a:n"), key(Builtin::QName, "b:n"));
    assert_ne!(key(Builtin::QName, "a:n"), key(Builtin::QName, "n"));
    assert_ne!(key(Builtin::Decimal, "1"), key(Builtin::String, "1"));
    assert_ne!(key(Builtin::Float, "1"), key(Builtin::Double, "1"));
}

#[test]
fn doubles_agree_with_the_standard_library() {
    let mut next = random(1);
    for _ in 0..20_000 {
        let mut text: String = (0..=next(22))
            .map(|_| char::from(b'0' + next(10) as u8))
            .collect();
        text.insert(next(text.len() + 1), '.');
        let text = format!(
            "{}{text}{}",
            ["", "-", "+"][next(3)],
            ["", "", "e-300", "E12"][next(4)]
        );
        let expected: f64 = text.parse().unwrap();
        assert_eq!(
            parse_double(&text).map(f64::to_bits),
            Some(expected.to_bits()),
            "{text}"
        );
        let mut written = String::new();
        write_double(expected, &mut written);
        assert_eq!(parse_double(&written), Some(expected), "{written}");
    }
}

#[test]
fn any_text_gets_a_verdict() {
    let (types, mut next) = (Types::new(), random(2));
    let checker = types.checker();
    let pieces: Vec<_> = "2024|01|-|--|:|T|Z|+|.|,| |P|S|e|é|=|%|#|m|99999999999999999999"
        .split('|')
        .collect();
    for _ in 0..2_000 {
        let text: String = (0..next(9)).map(|_| pieces[next(pieces.len())]).collect();
        for builtin in Builtin::ALL {
            let scratch = &mut Scratch::new(true);
            let verdict = checker
                .check(&types.0, builtin.id(), &text, &NoContext, scratch)
                .is_ok();
            assert_eq!(
                verdict,
                checker
                    .member(&types.0, builtin.id(), &text, &NoContext)
                    .is_some()
            );
        }
    }
}
