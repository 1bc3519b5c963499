//! The forms that a unit reference takes.

/// A unit reference, taken apart.
#[derive(Debug, PartialEq)]
pub(super) enum Reference<'a> {
    /// An id of the same document, or a symbol.
    Word(&'a str),
    /// `#id`
    Local(String),
    /// `document#id`
    Remote(&'a str, String),
    /// A URI with no fragment.
    Identifier(&'a str),
}

impl<'a> Reference<'a> {
    pub fn parse(text: &'a str) -> Self {
        // A UCUM annotation may hold anything: `{#}`, `{a:b}`.
        let outside_braces = text.split('{').next().unwrap_or(text);
        match text
            .split_once('#')
            .filter(|_| outside_braces.contains('#'))
        {
            Some(("", fragment)) => Self::Local(id_of(fragment)),
            Some((document, fragment)) => Self::Remote(document, id_of(fragment)),
            None if scheme_length(text).is_some() && !text.starts_with("OTHER:") => {
                Self::Identifier(text)
            }
            None => Self::Word(text),
        }
    }
}

/// The id in a fragment: `id`, `xpointer(//*[@gml:id='id'])` or `xpointer(id('id'))`.
fn id_of(fragment: &str) -> String {
    let fragment = percent_decode(fragment);
    xpointer_id(&fragment).map_or_else(|| fragment.clone(), str::to_owned)
}

fn xpointer_id(fragment: &str) -> Option<&str> {
    let (namespaces, expression) = fragment.strip_suffix(')')?.split_once("xpointer(")?;
    if !namespaces.is_empty() && !namespaces.starts_with("xmlns(") {
        return None;
    }
    let literal = match expression.trim().strip_prefix("id(") {
        Some(call) => call.strip_suffix(')')?,
        None => {
            let (_, test) = expression.trim().strip_suffix(']')?.split_once("[@")?;
            let (attribute, literal) = test.split_once('=')?;
            let local_name = attribute.trim().rsplit(':').next()?;
            matches!(local_name, "id" | "uid").then_some(literal)?
        }
    };
    let unquoted = |quote| literal.trim().strip_prefix(quote)?.strip_suffix(quote);
    unquoted('\'').or_else(|| unquoted('"'))
}

/// The length of `scheme:`, if the text starts with one.
fn scheme_length(text: &str) -> Option<usize> {
    let (scheme, _) = text.split_once(':')?;
    let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.'));
    is_scheme.then_some(scheme.len() + 1)
}

/// Where `location` leads from the document at `base`. If neither is absolute, the result is
/// relative to what `base` is relative to.
pub(super) fn join(base: &str, location: &str) -> String {
    if scheme_length(location).is_some() {
        return location.to_owned();
    }
    let location = location.replace('\\', "/");
    let scheme = scheme_length(base).unwrap_or(0);
    if location.starts_with("//") {
        return format!("{}{location}", &base[..scheme]);
    }
    let root = match base[scheme..].strip_prefix("//") {
        Some(rest) => scheme + 2 + rest.find('/').unwrap_or(rest.len()),
        None => scheme,
    };
    let (origin, path) = base.split_at(root);
    let folder = match path.rfind('/') {
        _ if location.starts_with('/') => "",
        Some(slash) => &path[..=slash],
        None if root > scheme => "/",
        None => "",
    };
    format!(
        "{origin}{}",
        without_dot_segments(&format!("{folder}{location}"))
    )
}

fn without_dot_segments(path: &str) -> String {
    let mut kept: Vec<&str> = Vec::new();
    for segment in path.split('/') {
        match (segment, kept.as_slice()) {
            (".", _) | ("..", [""]) => {}
            ("..", [.., last]) if *last != ".." => drop(kept.pop()),
            _ => kept.push(segment),
        }
    }
    kept.join("/")
}

/// Decodes `%5B` and its like. A percent sign that starts no escape stays, as UCUM has one.
pub(crate) fn percent_decode(text: &str) -> String {
    let mut decoded = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    while let [first, tail @ ..] = rest {
        let digit = |index: usize| char::from(*tail.get(index)?).to_digit(16);
        if let (b'%', Some(high), Some(low)) = (first, digit(0), digit(1)) {
            decoded.push((high * 16 + low) as u8);
            rest = &tail[2..];
        } else {
            decoded.push(*first);
            rest = tail;
        }
    }
    String::from_utf8(decoded).unwrap_or_else(|_| text.to_owned())
}

#[cfg(test)]
mod tests {
    use super::join;

    #[test]
    fn joins_as_rfc_3986_does() {
        let base = "http://a/b/c/d;p?q";
        for (location, expected) in [
            ("g", "http://a/b/c/g"),
            ("./g", "http://a/b/c/g"),
            ("/g", "http://a/g"),
            ("//g", "http://g"),
            ("../g", "http://a/b/g"),
            ("../../../g", "http://a/g"),
            ("g:h", "g:h"),
        ] {
            assert_eq!(join(base, location), expected);
        }
    }

    #[test]
    fn a_relative_path_keeps_its_way_up() {
        assert_eq!(join("units/a.xml", "../b.xml"), "b.xml");
        assert_eq!(join("units/a.xml", "../../../b.xml"), "../../b.xml");
    }
}
