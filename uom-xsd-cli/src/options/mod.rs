//! The options that several commands share.

mod limit;
mod schema;
mod units;

pub use limit::LimitOptions;
pub use schema::{LintOptions, SchemaOptions};
pub use units::UnitArguments;

/// Parses `NAME=VALUE`, where the value may hold `=`.
pub fn pair(text: &str) -> Result<(String, String), String> {
    // The key may be an XPointer, with a `=` of its own: `#xpointer(//*[@id='m'])`.
    let is_outside_test = |&(at, _): &(usize, &str)| {
        text[..at]
            .rfind("[@")
            .is_none_or(|test| text[test..at].contains(']'))
    };
    let split = text.match_indices('=').find(is_outside_test);
    both_parts(split.map(|(at, _)| (&text[..at], &text[at + 1..])))
}

/// Parses `VALUE=NAME`, where the value may hold `=`.
pub fn pair_ending_in_name(text: &str) -> Result<(String, String), String> {
    both_parts(text.rsplit_once('='))
}

fn both_parts(parts: Option<(&str, &str)>) -> Result<(String, String), String> {
    match parts {
        Some((first, second)) if !second.is_empty() => Ok((first.to_owned(), second.to_owned())),
        _ => Err("it must have two parts, joined by `=`".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::pair;

    #[test]
    fn a_key_may_be_an_xpointer() {
        let pointer = "#xpointer(//*[@gml:id='m'])";
        let parts = (pointer.to_owned(), "a.xml?b=c#m".to_owned());
        assert_eq!(pair(&format!("{pointer}=a.xml?b=c#m")), Ok(parts));
    }
}
