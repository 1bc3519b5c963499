use super::*;
use crate::error::ErrorKind;
use crate::syntax::check_well_formed;

/// `document(n)` needs a limit of exactly `n`.
#[track_caller]
fn assert_limit(name: &str, limits: &Limits, n: usize, document: impl Fn(usize) -> String) {
    let check = |document: String| match n {
        ..200 => read_within(document, limits).map(drop),
        _ => check_well_formed(Source::Str(&document), limits),
    };
    check(document(n)).unwrap();
    let error = check(document(n + 1)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(
        error.help().unwrap().contains(&format!("Limits::{name}")),
        "{error}"
    );
}

fn x(length: usize) -> String {
    "x".repeat(length)
}

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn depth() {
    let nested = |n: usize| "<a>".repeat(n) + &"</a>".repeat(n);
    assert_limit("depth", &Limits::new(), 256, nested);
    assert_limit("depth", &Limits::new().depth(100_000), 100_000, nested);
}

#[test]
fn name_size() {
    for (limits, n) in [(Limits::new(), 4096), (Limits::new().name_size(20), 20)] {
        assert_limit("name_size", &limits, n, |n| format!("<{}/>", x(n)));
        assert_limit("name_size", &limits, n, |n| format!("<a {}=''/>", x(n)));
        assert_limit("name_size", &limits, n, |n| {
            format!("<a xmlns='{}'/>", x(n))
        });
        assert_limit("name_size", &limits, n, |n| format!("<?{}?><a/>", x(n)));
        assert_limit("name_size", &limits, n, |n| {
            format!("<!DOCTYPE a [<!ENTITY {0} ''>]><a>&{0};</a>", x(n))
        });
    }
}

#[test]
fn text_size() {
    for n in [50, 200_000] {
        let limits = Limits::new().text_size(n);
        assert_limit("text_size", &limits, n, |n| format!("<a>{}</a>", x(n)));
        assert_limit("text_size", &limits, n, |n| {
            format!("<a>{}</a>", " ".repeat(n))
        });
        assert_limit("text_size", &limits, n, |n| {
            format!("<a>x<![CDATA[{}]]>&lt;</a>", x(n - 2))
        });
    }
}

#[test]
fn tag_size() {
    for n in [50, 200_000] {
        let limits = Limits::new().tag_size(n);
        assert_limit("tag_size", &limits, n, |n| format!("<a b='{}'/>", x(n - 9)));
        assert_limit("tag_size", &limits, n, |n| {
            format!("<a></a{}>", " ".repeat(n - 4))
        });
        assert_limit("tag_size", &limits, n, |n| {
            format!("<!DOCTYPE a{}><a/>", " ".repeat(n - 12))
        });
    }
}

#[test]
fn attributes() {
    assert_limit("attributes", &Limits::new(), 1024, |n| {
        format!("<a{}/>", each(n, |i| format!(" xml:b{i}=''")))
    });
}

#[test]
fn namespaces() {
    assert_limit("namespaces", &Limits::new(), 10_000, |n| {
        format!("<a>{}</a>", each(n, |i| format!("<b xmlns='{i}'/>")))
    });
}

#[test]
fn entity_depth() {
    let chain = |n: usize| each(n - 1, |i| format!("<!ENTITY e{} '&e{i};'>", i + 1));
    for root in ["<a>@</a>", "<a b='@'/>"] {
        assert_limit("entity_depth", &Limits::new().entity_depth(4), 4, |n| {
            format!(
                "<!DOCTYPE a [<!ENTITY e0 'x'>{}]>{}",
                chain(n),
                root.replace('@', &format!("&e{};", n - 1))
            )
        });
    }
}

#[test]
fn entity_expansion() {
    // The twentieth reference brings the total to 20,000 bytes, of which ten for each byte before
    // that reference are free.
    let document = format!(
        "<!DOCTYPE a [<!ENTITY e '{}'>]><a>{}</a>",
        x(1000),
        "&e;".repeat(20)
    );
    let needed = 20_000 - 10 * document.rfind('&').unwrap();
    read_within(&document, &Limits::new().entity_expansion(needed)).unwrap();
    let error = read_within(&document, &Limits::new().entity_expansion(needed - 1)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn exponential_entities_and_repeated_defaults_are_refused() {
    let limits = Limits::new().entity_expansion(10_000);
    let laughs = each(20, |i| {
        format!("<!ENTITY e{} '{}'>", i + 1, format!("&e{i};").repeat(10))
    });
    let parameters = laughs.replace("ENTITY", "ENTITY %").replace('&', "&#37;");
    for document in [
        format!("<!DOCTYPE a [<!ENTITY e0 ''>{laughs}]><a>&e20;</a>"),
        format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{laughs}]><a b='&e20;'/>"),
        format!("<!DOCTYPE a [<!ENTITY % e0 ''>{parameters}%e20;]><a/>"),
        format!(
            "<!DOCTYPE a [<!ATTLIST b c CDATA '{}'>]><a>{}</a>",
            x(1000),
            "<b/>".repeat(100)
        ),
    ] {
        assert_eq!(
            check_well_formed(Source::Str(&document), &limits)
                .unwrap_err()
                .kind(),
            ErrorKind::Limit
        );
    }
}

#[test]
fn an_endless_token_is_refused_without_reading_on() {
    let limits = Limits::new().tag_size(100_000).text_size(100_000);
    for start in [
        "<",
        "<a>",
        "<a b='",
        "<a><![CDATA[",
        "<a>&",
        "<a></",
        "<?",
        "<!DOCTYPE a [<!--",
        "<?xml ",
    ] {
        let endless = start.as_bytes().chain(io::repeat(b'x'));
        let error = check_well_formed(Source::Read(Box::new(endless)), &limits).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{start}");
    }
}
