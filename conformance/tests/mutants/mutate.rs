//! Makes one small change to a document's text.

use std::ops::Range;

/// Values that sit on the edges of the datatypes that real schemas use.
const VALUES: &[&str] = &[
    "",
    " ",
    "0",
    "-1",
    "1",
    "+7",
    "1.5",
    "1,5",
    ".5",
    "5.",
    "1e3",
    "-1E-400",
    "INF",
    "NaN",
    "361",
    "-90.0001",
    "32768",
    "99999999999999999999",
    "0x10",
    "1 2 3",
    "12 m",
    "true",
    "TRUE",
    "yes",
    "2020-02-29",
    "2021-02-29",
    "2020-02-29T23:59:59Z",
    "2020-02-29T24:00:01",
    "2020-13-01T00:00:00",
    "2020-01-01T00:00:00+15:00",
    "12:30:00",
    "P1D",
    "PT",
    "m",
    "ft",
    "FT",
    "dega",
    "unknown",
    "OTHER:X",
    "other:x",
    "a b",
    "a:b",
    "#a",
    "1a",
    "é",
    "http://example.org/a#b",
];

/// A seeded source of choices (SplitMix64).
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick<'t, T>(&mut self, items: &'t [T]) -> Option<&'t T> {
        items.get(self.below(items.len().max(1)))
    }
}

struct Element {
    whole: Range<usize>,
    name_end: usize,
}

struct Attribute {
    whole: Range<usize>,
    value: Range<usize>,
}

/// A well-formed document, and where its parts are.
pub struct Outline {
    text: String,
    /// In the order of their ends, so the root is last.
    elements: Vec<Element>,
    /// Pairs of elements that follow each other.
    neighbours: Vec<(Range<usize>, Range<usize>)>,
    /// The text of the elements that have no children.
    values: Vec<Range<usize>>,
    attributes: Vec<Attribute>,
}

impl Outline {
    pub fn new(text: String) -> Self {
        let mut outline = Self {
            text: text.clone(),
            elements: Vec::new(),
            neighbours: Vec::new(),
            values: Vec::new(),
            attributes: Vec::new(),
        };
        // For each open element: its start tag, the end of its name, and its last child.
        let mut open: Vec<(Range<usize>, usize, Option<Range<usize>>)> = Vec::new();
        let mut at = 0;
        while let Some(start) = text[at..].find('<').map(|offset| at + offset) {
            let past =
                |end: &str| start + text[start..].find(end).expect("markup ends") + end.len();
            let other_markup = [
                ("<!--", "-->"),
                ("<![CDATA[", "]]>"),
                ("<?", "?>"),
                ("<!", ">"),
            ];
            if let Some((_, end)) = other_markup.iter().find(|m| text[start..].starts_with(m.0)) {
                at = past(end);
                continue;
            }
            let is_end_tag = text[start..].starts_with("</");
            if is_end_tag {
                at = past(">");
            } else {
                let name = text[start..].find([' ', '\t', '\r', '\n', '/', '>']);
                let name_end = start + name.expect("a tag ends");
                at = outline.read_attributes(&text, name_end);
                open.push((start..at, name_end, None));
            }
            if is_end_tag || text[..at].ends_with("/>") {
                let (tag, name_end, last_child) = open.pop().expect("the document is well-formed");
                if is_end_tag && last_child.is_none() {
                    outline.values.push(tag.end..start);
                }
                let whole = tag.start..at;
                let before = open
                    .last_mut()
                    .and_then(|parent| parent.2.replace(whole.clone()));
                outline
                    .neighbours
                    .extend(before.map(|before| (before, whole.clone())));
                outline.elements.push(Element { whole, name_end });
            }
        }
        outline
    }

    /// Notes the attributes of a start tag, and gives the tag's end.
    fn read_attributes(&mut self, text: &str, mut at: usize) -> usize {
        loop {
            let stop = at + text[at..].find(['"', '\'', '>']).expect("a tag ends");
            let quote = &text[stop..=stop];
            if quote == ">" {
                return stop + 1;
            }
            let value = stop + 1..stop + 1 + text[stop + 1..].find(quote).expect("a value ends");
            let whole = at..value.end + 1;
            at = whole.end;
            if !text[whole.clone()].trim_start().starts_with("xmlns") {
                self.attributes.push(Attribute { whole, value });
            }
        }
    }

    /// What was changed, and the changed document. `None` if it has no part of the chosen kind.
    pub fn mutate(&self, dice: &mut Dice) -> Option<(String, String)> {
        let text = &self.text;
        let inner = &self.elements[..self.elements.len() - 1];
        let (what, range, new) = match dice.below(16) {
            0..=2 => (
                "drop an element",
                dice.pick(inner)?.whole.clone(),
                String::new(),
            ),
            3 | 4 => {
                let whole = dice.pick(inner)?.whole.clone();
                ("repeat an element", whole.clone(), text[whole].repeat(2))
            }
            5 | 6 => {
                let (a, b) = dice.pick(&self.neighbours)?.clone();
                (
                    "swap two elements",
                    a.start..b.end,
                    [&text[b], &text[a]].concat(),
                )
            }
            7 => {
                let (after, moved) = (dice.pick(inner)?.whole.end, dice.pick(inner)?.whole.clone());
                (
                    "copy an element elsewhere",
                    after..after,
                    text[moved].to_owned(),
                )
            }
            8..=10 => {
                let value = dice.pick(&self.values)?.clone();
                (
                    "change a value",
                    value.clone(),
                    self.other_value(value, dice)?,
                )
            }
            11 | 12 => {
                let value = dice.pick(&self.attributes)?.value.clone();
                (
                    "change an attribute",
                    value.clone(),
                    self.other_value(value, dice)?,
                )
            }
            13 => (
                "drop an attribute",
                dice.pick(&self.attributes)?.whole.clone(),
                String::new(),
            ),
            14 => {
                let at = dice.pick(&self.elements)?.name_end;
                (
                    "add an attribute",
                    at..at,
                    text[dice.pick(&self.attributes)?.whole.clone()].to_owned(),
                )
            }
            _ => (
                "cut the file short",
                text.floor_char_boundary(dice.below(text.len()))..text.len(),
                String::new(),
            ),
        };
        let line = text[..range.start].matches('\n').count() + 1;
        let shown: String = new.chars().take(60).collect();
        let changed = [&text[..range.start], &new, &text[range.end..]].concat();
        Some((format!("{what} at line {line}: {shown:?}"), changed))
    }

    fn other_value(&self, old: Range<usize>, dice: &mut Dice) -> Option<String> {
        let old = &self.text[old];
        Some(match dice.below(8) {
            0 => format!("{old}x"),
            1 => format!(" {old}\n"),
            2 => old.repeat(40).chars().take(5000).collect(),
            3 => self.text[dice.pick(&self.attributes)?.value.clone()].to_owned(),
            _ => dice.pick(VALUES)?.to_string(),
        })
    }
}
