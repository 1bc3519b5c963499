//! CSV (RFC 4180) in which no cell is a formula to a spreadsheet.

use std::fmt::Write;

use uom_xsd_xml::error::{Printable, steers_terminal};
use uom_xsd_xml::units::Row;

use super::{is_plain, write_numbers};

pub const HEADER: &str = "file,line,path,text,uom,base_value,base_unit,approximate,problem\n";

pub fn write(file: &str, row: &Row, out: &mut String) {
    let mut base_value = String::new();
    if let Some(value) = &row.base_value {
        write_numbers(value, " ", &mut base_value);
    }
    let cells = [
        file,
        &row.line.to_string(),
        &row.path,
        row.text.as_deref().unwrap_or_default(),
        row.uom.as_deref().unwrap_or_default(),
        &base_value,
        row.base_unit.as_deref().unwrap_or_default(),
        if row.approximate { "true" } else { "false" },
        row.problem.as_deref().unwrap_or_default(),
    ];
    for (index, text) in cells.into_iter().enumerate() {
        out.push_str(if index > 0 { "," } else { "" });
        cell(text, out);
    }
    out.push('\n');
}

fn cell(text: &str, out: &mut String) {
    if is_plain(text) && !starts_formula(text) {
        return out.push_str(text);
    }
    if text.contains(steers_terminal) {
        return cell(
            &Printable(&text.replace(['\t', '\n', '\r'], " ")).to_string(),
            out,
        );
    }
    let is_number = text.parse().is_ok_and(f64::is_finite);
    if is_number || !(text.contains([',', '"', ';']) || starts_formula(text)) {
        return out.push_str(text);
    }
    // In many locales a spreadsheet splits at semicolons, and there our quotes mean nothing.
    out.push('"');
    for part in text.split_inclusive(';') {
        let guard = if starts_formula(part) { "'" } else { "" };
        let _ = write!(out, "{guard}{}", part.replace('"', "\"\""));
    }
    out.push('"');
}

fn starts_formula(text: &str) -> bool {
    text.trim_start_matches([' ', '"'])
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}
