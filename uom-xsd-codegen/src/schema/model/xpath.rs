//! The subset of XPath that selectors and fields use.

use uom_xsd_xml::value::is_ncname;

/// One alternative, without its `.` steps.
pub(super) struct Path<'a> {
    pub descendants: bool,
    pub steps: Vec<Test<'a>>,
    pub attribute: Option<Test<'a>>,
}

/// A name test; no local part stands for `*`.
pub(super) struct Test<'a> {
    pub prefix: Option<&'a str>,
    pub local: Option<&'a str>,
}

/// Parses an expression whose whitespace is collapsed, or says what is wrong with it.
pub(super) fn parse(expression: &str, is_field: bool) -> Result<Vec<Path<'_>>, String> {
    let alternatives = expression.split('|');
    alternatives
        .map(|text| path(text.trim_ascii(), is_field))
        .collect()
}

fn path(text: &str, is_field: bool) -> Result<Path<'_>, String> {
    let below = after(text, ".").and_then(|rest| after(rest, "//"));
    let mut path = Path {
        descendants: below.is_some(),
        steps: Vec::new(),
        attribute: None,
    };
    for step in below.unwrap_or(text).split('/').map(str::trim_ascii) {
        let on_axis = |axis| after(step, axis).and_then(|rest| after(rest, "::"));
        if path.attribute.is_some() {
            return Err("a step follows an attribute".to_owned());
        } else if let Some(name) = after(step, "@").or(on_axis("attribute")) {
            if !is_field {
                return Err("a selector cannot select attributes".to_owned());
            }
            path.attribute = Some(name_test(name)?);
        } else if step != "." {
            path.steps
                .push(name_test(on_axis("child").unwrap_or(step))?);
        }
    }
    Ok(path)
}

fn after<'a>(text: &'a str, token: &str) -> Option<&'a str> {
    text.strip_prefix(token).map(str::trim_ascii_start)
}

fn name_test(text: &str) -> Result<Test<'_>, String> {
    let (prefix, local) = match text.split_once(':') {
        Some((prefix, local)) => (Some(prefix), local),
        None => (None, text),
    };
    let local = Some(local).filter(|&local| local != "*");
    match text {
        "" => Err("a step is missing".to_owned()),
        _ if prefix.into_iter().chain(local).all(is_ncname) => Ok(Test { prefix, local }),
        _ => Err(format!("`{text}` is not a name, `*` or `.`")),
    }
}
