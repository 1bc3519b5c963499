//! Aligned columns for people. Long values are cut short, and numbers rounded.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;
use uom_xsd_xml::error::Printable;
use uom_xsd_xml::units::Row;

use super::{is_plain, numbers};

const HEADER: [&str; 7] = [
    "LINE",
    "ELEMENT",
    "VALUE",
    "UOM",
    "BASE VALUE",
    "BASE UNIT",
    "PROBLEM",
];
const IS_RIGHT_ALIGNED: [bool; 7] = [true, false, true, false, true, false, false];
const LONGEST_VALUE: usize = 28;
const LONGEST_NAME: usize = 48;

/// The columns fit the first rows, and widen if later ones need it.
pub struct Table {
    /// What is still to be printed before the first row.
    title: Option<String>,
    widths: [usize; 7],
}

impl Table {
    pub fn new(file: Option<&str>) -> Self {
        let title = file
            .map(|file| format!("\n{}\n", Printable(file)))
            .unwrap_or_default();
        Self {
            title: Some(title),
            widths: [0; 7],
        }
    }

    pub fn write(&mut self, rows: &[Row], out: &mut String) {
        let mut lines: Vec<_> = rows.iter().map(cells).collect();
        if let Some(title) = self.title.take_if(|_| !rows.is_empty()) {
            out.push_str(&title);
            lines.insert(0, HEADER.map(String::from));
        }
        for line in &lines {
            for (width, cell) in self.widths.iter_mut().zip(line) {
                *width = width_of(cell).max(*width);
            }
        }
        for line in &lines {
            for (index, cell) in line.iter().enumerate() {
                let gap = self.widths[index] - width_of(cell);
                let (left, right) = if IS_RIGHT_ALIGNED[index] {
                    (gap, 0)
                } else {
                    (0, gap)
                };
                out.extend(std::iter::repeat_n(' ', left));
                out.push_str(cell);
                out.extend(std::iter::repeat_n(' ', right + 2));
            }
            out.truncate(out.trim_end_matches(' ').len());
            out.push('\n');
        }
    }
}

fn cells(row: &Row) -> [String; 7] {
    // The element with its parent, if both fit.
    let starts = row
        .path
        .rmatch_indices('/')
        .map(|(slash, _)| slash + 1)
        .chain([0]);
    let mut endings = starts.take(2).map(|start| &row.path[start..]);
    let (name, with_parent) = (endings.next().unwrap_or_default(), endings.next());
    let element = with_parent
        .filter(|both| width_of(both) <= LONGEST_NAME)
        .unwrap_or(name);
    let mut base_value = String::from(if row.approximate { "~" } else { "" });
    for number in row.base_value.iter().flat_map(numbers).take(LONGEST_VALUE) {
        let _ = write!(base_value, "{} ", number.map_or("null".into(), rounded));
    }
    [
        row.line.to_string(),
        shortened(element, LONGEST_NAME),
        shortened(row.text.as_deref().unwrap_or("(nil)"), LONGEST_VALUE),
        shortened(row.uom.as_deref().unwrap_or_default(), LONGEST_NAME),
        shortened(base_value.trim_end(), LONGEST_VALUE),
        shortened(row.base_unit.as_deref().unwrap_or_default(), LONGEST_NAME),
        Printable(row.problem.as_deref().unwrap_or_default()).to_string(),
    ]
}

fn width_of(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.width()
    }
}

/// To twelve digits, which hides the noise of binary fractions.
fn rounded(number: f64) -> String {
    let number: f64 = format!("{number:.11e}").parse().unwrap_or(number);
    format!("{number:?}").trim_end_matches(".0").to_owned()
}

/// On one line. A list is cut between its items, so that no part passes for a whole number.
fn shortened(text: &str, longest: usize) -> String {
    if text.len() <= longest && is_plain(text) {
        return text.to_owned();
    }
    let mut line = text
        .split_ascii_whitespace()
        .take(longest)
        .collect::<Vec<_>>()
        .join(" ");
    if let Some((end, _)) = line.char_indices().nth(longest) {
        line.truncate(line[..end].rfind(' ').map_or(end, |space| space + 1));
        line.push('…');
    }
    Printable(&line).to_string()
}
