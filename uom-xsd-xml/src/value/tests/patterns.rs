use super::Types;
use crate::grammar::Builtin;
use crate::value::check_pattern;
use crate::value::pattern::Pattern;

#[track_caller]
fn expect(pattern: &str, matching: &[&str], others: &[&str]) {
    assert_eq!(check_pattern(pattern), Ok(()));
    let compiled = Pattern::new(pattern);
    for (texts, expected) in [(matching, true), (others, false)] {
        for text in texts {
            assert_eq!(
                compiled.matches(text),
                Some(expected),
                "{pattern} on {text:?}"
            );
        }
    }
}

#[test]
fn the_whole_text_must_match_and_anchors_are_plain() {
    expect("a|ab|", &["a", "ab", ""], &["abc", "ba"]);
    expect("^a$", &["^a$"], &["a"]);
    expect(
        "(ab){2,3}c{0}",
        &["abab", "ababab"],
        &["ab", "abababab", "ababc"],
    );
    expect(".", &["é", "\t", "𝄞"], &["\n", "\r", ""]);
}

#[test]
fn classes() {
    expect("[a-z-[aeiou-[u]]]+", &["xyu"], &["a", "-"]);
    expect("[^a-c-[x]]", &["d"], &["a", "x"]);
    expect(r"[-a][a-][\--/]", &["--.", "aa/"], &["aaa"]);
    expect("[a-[a]]|b", &["b"], &["a", ""]);
    expect(r"\i\c*", &["_a-1", "é:"], &["1", "a b"]);
    expect(r"\d\w\s", &["٣é\t", "1$ "], &["1_ ", "1a\u{a0}"]);
    expect(
        r"\p{Lu}\P{L}\p{IsGreek}\p{Zl}",
        &["É1α\u{2028}"],
        &["é1α\u{2028}", "É1a\u{2028}"],
    );
    expect(r"\p{IsHighSurrogates}?\p{Cn}", &["\u{378}"], &["a"]);
}

#[test]
fn malformed_patterns_are_refused() {
    let malformed = r"( ) a** a+? (?:a) [ [] [^] ] a{ a{,2} a{2,1} [b-a] [a-\d] [a[b]] \ \b \1 \$ \p \p{Lx} \p{IsNowhere} [a-[b]c]";
    for pattern in malformed.split(' ') {
        assert!(check_pattern(pattern).is_err(), "{pattern}");
    }
    assert_eq!(check_pattern("é(a|*)").unwrap_err().offset, 4);
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| "(a|b".repeat(depth) + &")*".repeat(depth);
    expect(&nested(50), &["abba"], &["c"]);
    assert!(
        check_pattern(&nested(51))
            .unwrap_err()
            .message
            .contains("nest")
    );
}

#[test]
fn ambiguous_patterns_and_large_counts_cost_little() {
    let letters = "a".repeat(100_000);
    expect("(a*)*b", &["aab"], &[&letters]);
    expect(r"\w{1,4000000000}", &[&letters], &[""]);
    expect("a{2,300}", &[&letters[..300]], &[&letters[..301], "a"]);
    expect("[ab]*a[ab]{30}", &[&letters], &[&letters[..30]]);
}

#[test]
fn a_pattern_may_tell_many_characters_apart() {
    let word: String = ('一'..).take(400).collect();
    expect(&word, &[&word], &[&word.replace('丁', "一")]);
}

#[test]
fn a_pattern_that_is_too_large_is_refused_not_failed() {
    let mut types = Types::new();
    let ty = types.restrict(Builtin::String.id(), |f| {
        f.patterns = vec![vec!["((a{200}){200}){200}".into()]]
    });
    let union = types.union(&[ty, Builtin::String.id()]);
    assert!(
        types
            .check(union, "a")
            .unwrap_err()
            .message
            .contains("too large")
    );
}

#[test]
fn habits_of_other_dialects_are_reported_but_understood() {
    for (pattern, text) in [
        (r"[a-z0-9-_]+", "a-_"),
        (r"\/\$", "/$"),
        ("(?:ab)+]", "abab]"),
    ] {
        assert!(check_pattern(pattern).unwrap_err().is_harmless, "{pattern}");
        assert_eq!(Pattern::new(pattern).matches(text), Some(true), "{pattern}");
    }
    assert!(!check_pattern(r"\/(").unwrap_err().is_harmless);
}
