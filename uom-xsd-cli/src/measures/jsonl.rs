//! One JSON object on each line.

use std::fmt::Write;

use uom_xsd_xml::error::steers_terminal;
use uom_xsd_xml::units::{BaseValue, Row};

use super::{is_plain, write_numbers};

pub fn write(file: &str, row: &Row, out: &mut String) {
    text("{\"file\":", Some(file), out);
    let _ = write!(out, ",\"line\":{}", row.line);
    text(",\"path\":", Some(&row.path), out);
    text(",\"text\":", row.text.as_deref(), out);
    text(",\"uom\":", row.uom.as_deref(), out);
    out.push_str(",\"base_value\":");
    match &row.base_value {
        None => out.push_str("null"),
        Some(number @ BaseValue::Number(_)) => write_numbers(number, "", out),
        Some(list) => {
            out.push('[');
            write_numbers(list, ",", out);
            out.push(']');
        }
    }
    text(",\"base_unit\":", row.base_unit.as_deref(), out);
    let _ = write!(out, ",\"approximate\":{}", row.approximate);
    text(",\"problem\":", row.problem.as_deref(), out);
    out.push_str("}\n");
}

/// Escapes more than JSON asks, since the output may go to a terminal.
fn text(key: &str, value: Option<&str>, out: &mut String) {
    out.push_str(key);
    let Some(value) = value else {
        return out.push_str("null");
    };
    out.push('"');
    if is_plain(value) {
        return out.extend([value, "\""]);
    }
    let mut from = 0;
    for (at, c) in value
        .char_indices()
        .filter(|&(_, c)| matches!(c, '"' | '\\') || steers_terminal(c))
    {
        out.push_str(&value[from..at]);
        let _ = match c {
            '"' | '\\' => write!(out, "\\{c}"),
            _ => write!(out, "\\u{:04x}", u32::from(c)),
        };
        from = at + c.len_utf8();
    }
    out.push_str(&value[from..]);
    out.push('"');
}
