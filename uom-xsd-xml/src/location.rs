//! Locations as schemas, catalogs and documents write them: URLs, and paths with backslashes or
//! percent-escapes.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// The scheme of an absolute URI. A single letter is a Windows drive, not a scheme.
pub fn scheme(location: &str) -> Option<&str> {
    let (scheme, _) = location.split_once(':')?;
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.');
    (scheme.len() > 1
        && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(is_allowed))
    .then_some(scheme)
}

/// The path that a relative location or a `file:` URL names. `None` for any other URI, and for a
/// file on another host.
pub fn to_path(location: &str) -> Option<PathBuf> {
    let location = location.trim().replace('\\', "/");
    let path = match split(&location) {
        ("", path) if !path.starts_with("//") => path,
        (origin, path) => {
            let is_local = ["file:", "file://", "file://localhost"]
                .iter()
                .any(|local| origin.eq_ignore_ascii_case(local));
            if !is_local || path.starts_with("//") {
                return None;
            }
            path.strip_prefix('/')
                .filter(|path| cfg!(windows) && has_drive(path))
                .unwrap_or(path)
        }
    };
    Some(PathBuf::from(&*percent_decode(path)))
}

/// The `file:` URL of an absolute path.
pub fn file_url(path: &Path) -> String {
    let path = path.to_string_lossy();
    let path = path.trim_start_matches(r"\\?\").replace('\\', "/");
    let path = path
        .replace('%', "%25")
        .replace('#', "%23")
        .replace('?', "%3F")
        .replace(' ', "%20");
    format!("file:///{}", path.trim_start_matches('/'))
}

/// Resolves `reference` against the absolute URI `base` (RFC 3986, section 5.2).
pub fn join(base: &str, reference: &str) -> String {
    let mut reference = reference.trim().replace('\\', "/");
    if has_drive(&reference) {
        reference.insert_str(0, "file:///");
    } else if let Some(scheme) = scheme(base).filter(|_| reference.starts_with("//")) {
        reference = format!("{scheme}:{reference}");
    }
    let (reference, suffix) =
        reference.split_at(reference.find(['?', '#']).unwrap_or(reference.len()));
    let (base_origin, base_path) = split(base.split(['?', '#']).next().unwrap_or_default());
    let (origin, path) = match split(reference) {
        ("", "") => (base_origin, base_path.to_owned()),
        ("", path) if path.starts_with('/') => (base_origin, path.to_owned()),
        ("", path) => {
            let folder = base_path.rsplit_once('/').map_or("", |(folder, _)| folder);
            (base_origin, format!("{folder}/{path}"))
        }
        (origin, path) => (origin, path.to_owned()),
    };
    format!("{origin}{}{suffix}", remove_dot_segments(&path))
}

/// Replaces percent-escapes. Text that would not be UTF-8 afterwards is left as it is.
pub fn percent_decode(text: &str) -> Cow<'_, str> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let digits = piece.get(..2).filter(|digits| !digits.starts_with('+'));
        let (byte, rest) = match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => (byte, &piece[2..]),
            None => (b'%', piece),
        };
        bytes.push(byte);
        bytes.extend_from_slice(rest.as_bytes());
    }
    String::from_utf8(bytes).map_or(Cow::Borrowed(text), Cow::Owned)
}

fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', b'/', ..] if letter.is_ascii_alphabetic())
}

/// The scheme and host, and the rest.
fn split(location: &str) -> (&str, &str) {
    let Some(scheme) = scheme(location) else {
        return ("", location);
    };
    let start = scheme.len() + 1;
    location.split_at(match location[start..].strip_prefix("//") {
        Some(rest) => start + 2 + rest.find('/').unwrap_or(rest.len()),
        None => start,
    })
}

fn remove_dot_segments(path: &str) -> String {
    let Some(path) = path.strip_prefix('/') else {
        return path.to_owned();
    };
    let mut segments = Vec::new();
    for segment in path.split('/') {
        match segment {
            "." => {}
            ".." => drop(segments.pop()),
            segment => segments.push(segment),
        }
    }
    if matches!(path.rsplit('/').next(), Some("." | "..")) {
        segments.push("");
    }
    format!("/{}", segments.join("/"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn joins_as_the_examples_of_rfc_3986_do() {
        for (reference, expected) in [
            ("g", "http://a/b/c/g"),
            ("g/", "http://a/b/c/g/"),
            ("/g", "http://a/g"),
            ("//g", "http://g"),
            ("?y", "http://a/b/c/d;p?y"),
            (".", "http://a/b/c/"),
            ("../..", "http://a/"),
            ("../../../g", "http://a/g"),
            ("g?y/../x", "http://a/b/c/g?y/../x"),
            ("g;x=1/../y", "http://a/b/c/y"),
        ] {
            assert_eq!(join("http://a/b/c/d;p?q", reference), expected);
        }
    }

    #[test]
    fn only_local_locations_are_paths() {
        for (location, path) in [
            (r"..\a%20b\100%.xsd", Some("../a b/100%.xsd")),
            ("file:///a/b", Some("/a/b")),
            ("file:/a", Some("/a")),
            ("file://localhost/a", Some("/a")),
            ("file://host/a", None),
            (r"\\host\a", None),
            ("http://a/b", None),
            ("urn:a", None),
        ] {
            assert_eq!(to_path(location), path.map(PathBuf::from), "{location}");
        }
    }
}
