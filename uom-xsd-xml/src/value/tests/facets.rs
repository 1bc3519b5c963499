use super::{Types, bound};
use crate::grammar::Builtin;
use crate::value::{NoContext, Scratch};

#[test]
fn length_counts_characters_bytes_or_items() {
    let mut types = Types::new();
    let list = types.list(Builtin::Int.id());
    let bases = [
        Builtin::String.id(),
        Builtin::HexBinary.id(),
        Builtin::Base64Binary.id(),
        Builtin::QName.id(),
        list,
    ];
    let [text, hex, base64, name, list] = bases
        .map(|base| types.restrict(base, |f| (f.min_length, f.max_length) = (Some(2), Some(2))));
    types.expect(text, &["ab", "é𝄞", "  "], &["𝄞", "abc"]);
    types.expect(hex, &["0FB7"], &["0F"]);
    types.expect(base64, &["Zm8="], &["Zg==", "Zm9v"]);
    types.expect(name, &["a", "abc"], &[]);
    types.expect(list, &[" 1\n2 "], &["12", "1 2 3", "1 x"]);
}

#[test]
fn bounds_are_exact() {
    let mut types = Types::new();
    let decimal = types.restrict(Builtin::Decimal.id(), |f| {
        (f.lower, f.upper) = (bound("0", false), bound("999999999999999998", true))
    });
    types.expect(
        decimal,
        &["999999999999999998.0", "0.0000000000000000000001"],
        &["-0", "999999999999999999"],
    );
    let float = types.restrict(Builtin::Float.id(), |f| f.upper = bound("0.1", true));
    types.expect(
        float,
        &["0.10000000001", "-INF"],
        &["0.1000001", "NaN", "INF"],
    );
    let date = types.restrict(Builtin::Date.id(), |f| f.lower = bound("2000-01-01Z", true));
    types.expect(
        date,
        &["2000-01-01Z", "2000-01-02"],
        &["2000-01-01", "1999-12-31Z"],
    );
}

#[test]
fn digits_are_those_of_the_value() {
    let mut types = Types::new();
    let ty = types.restrict(Builtin::Decimal.id(), |f| {
        (f.total_digits, f.fraction_digits) = (Some(3), Some(1))
    });
    types.expect(ty, &["0012.300", "-999", "0"], &["1000", "1.25", "123.4"]);
}

#[test]
fn enumerations_compare_values() {
    let mut types = Types::new();
    let number = types.enumerate(Builtin::Decimal.id(), &["1.0", " 2 "]);
    types.expect(number, &["1", "+2.00"], &["3"]);
    let token = types.enumerate(Builtin::Token.id(), &[" a  b "]);
    types.expect(token, &["a\nb"], &["ab"]);
    let list = types.list(Builtin::Double.id());
    let list = types.enumerate(list, &["1 2"]);
    types.expect(list, &["1.0  2e0"], &["2 1", "1"]);
    let union = types.union(&[Builtin::Int.id(), Builtin::String.id()]);
    let union = types.enumerate(union, &["01", "a"]);
    types.expect(union, &[" 1 ", "a"], &[" a", "2"]);
}

#[test]
fn patterns_are_alternatives_within_a_step_only() {
    let mut types = Types::new();
    let ty = types.restrict(Builtin::Token.id(), |f| {
        f.patterns = vec![vec!["a+".into(), "b+".into()], vec!["..".into()]]
    });
    types.expect(ty, &["aa", " bb "], &["ab", "aaa"]);
}

#[test]
fn a_union_names_its_first_fitting_member_and_gives_numbers() {
    let mut types = Types::new();
    let numbers = types.list(Builtin::Double.id());
    let inner = types.union(&[Builtin::Int.id(), numbers]);
    let union = types.union(&[inner, Builtin::Token.id()]);
    let (checker, scratch) = (types.checker(), &mut Scratch::new(true));
    let mut read = |text| {
        let value = checker
            .check(&types.0, union, text, &NoContext, scratch)
            .unwrap();
        (
            value.member,
            value.text.to_owned(),
            value.number,
            value.numbers.to_vec(),
        )
    };
    assert_eq!(
        read(" 7"),
        (Builtin::Int.id(), "7".into(), Some(7.0), vec![])
    );
    assert_eq!(
        read("1.5\n -2e1 "),
        (numbers, "1.5 -2e1".into(), None, vec![1.5, -20.0])
    );
    assert_eq!(
        read("1  x"),
        (Builtin::Token.id(), "1 x".into(), None, vec![])
    );
}

#[test]
fn references_are_found_in_lists_of_unions() {
    let mut types = Types::new();
    let union = types.union(&[Builtin::Int.id(), Builtin::IdRef.id()]);
    let list = types.list(union);
    let (checker, mut found) = (types.checker(), Vec::new());
    checker.identities(&types.0, list, "a 1 b", |kind, name| {
        found.push((kind, name.to_owned()))
    });
    assert_eq!(
        found,
        [
            (Builtin::IdRef, "a".to_owned()),
            (Builtin::IdRef, "b".to_owned())
        ]
    );
    assert!(checker.may_hold_identities(&types.0, list));
    assert!(!checker.may_hold_identities(&types.0, Builtin::NcName.id()));
}

#[test]
fn a_tower_of_restricted_unions_is_refused() {
    for height in [30, 5_000] {
        let mut types = Types::new();
        let mut ty = Builtin::Int.id();
        for _ in 0..height {
            let members = ["1", "2"].map(|value| types.enumerate(ty, &[value]));
            ty = types.union(&members);
        }
        let error = types.check(ty, "x").unwrap_err();
        assert!(
            error.message.contains("too many restricted unions"),
            "{error}"
        );
    }
}
