//! The syntax of a pattern.

use super::PatternError;
use super::classes::{Class, Item, Named};

/// How deeply groups and subtractions may nest. Later stages recurse over them.
const MAX_NESTING: usize = 50;

/// A parsed pattern.
pub enum Node {
    Class(Class),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    /// A `max` of `u64::MAX` is no limit.
    Repeat {
        body: Box<Node>,
        min: u64,
        max: u64,
    },
}

type Result<T> = std::result::Result<T, PatternError>;

/// The pattern, and the first fault in it that leaves its meaning clear.
pub fn parse(pattern: &str) -> Result<(Node, Option<PatternError>)> {
    let mut parser = Parser {
        pattern,
        rest: pattern,
        depth: 0,
        lapse: None,
    };
    let node = parser.choice()?;
    if !parser.rest.is_empty() {
        return parser.fail("this `)` closes no group: write `\\)` for the character");
    }
    Ok((node, parser.lapse))
}

struct Parser<'a> {
    pattern: &'a str,
    rest: &'a str,
    depth: usize,
    lapse: Option<PatternError>,
}

impl Parser<'_> {
    fn error(&self, message: String, is_harmless: bool) -> PatternError {
        let read = &self.pattern[..self.pattern.len() - self.rest.len()];
        PatternError {
            message,
            offset: read.chars().count(),
            is_harmless,
        }
    }

    fn fail<T>(&self, message: impl Into<String>) -> Result<T> {
        Err(self.error(message.into(), false))
    }

    /// Notes a habit of other dialects, which all read it the same way.
    fn tolerate(&mut self, message: String) {
        if self.lapse.is_none() {
            self.lapse = Some(self.error(message, true));
        }
    }

    fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    fn take(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(next)
    }

    fn eat(&mut self, start: &str) -> bool {
        let rest = self.rest.strip_prefix(start);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn nested<T>(&mut self, inner: fn(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return self.fail(format!(
                "groups nest more than {MAX_NESTING} deep: flatten the pattern"
            ));
        }
        self.depth += 1;
        let parsed = inner(self);
        self.depth -= 1;
        parsed
    }

    fn choice(&mut self) -> Result<Node> {
        let mut branches = Vec::new();
        loop {
            let mut pieces = Vec::new();
            while !matches!(self.peek(), None | Some('|' | ')')) {
                pieces.push(self.piece()?);
            }
            branches.push(Node::Sequence(pieces));
            if !self.eat("|") {
                return Ok(Node::Choice(branches));
            }
        }
    }

    fn piece(&mut self) -> Result<Node> {
        let atom = self.atom()?;
        let (min, max) = match self.peek() {
            _ if self.eat("?") => (0, 1),
            _ if self.eat("*") => (0, u64::MAX),
            _ if self.eat("+") => (1, u64::MAX),
            _ if self.eat("{") => self.counts()?,
            _ => return Ok(atom),
        };
        Ok(Node::Repeat {
            body: Box::new(atom),
            min,
            max,
        })
    }

    fn counts(&mut self) -> Result<(u64, u64)> {
        let min = self.number();
        let max = if self.eat(",") { self.number() } else { min };
        match (min, max.unwrap_or(u64::MAX)) {
            (Some(min), max) if min > max => self.fail("the least count is above the greatest"),
            (Some(min), max) if self.eat("}") => Ok((min, max)),
            _ => self.fail("a count is `{n}`, `{n,}` or `{n,m}`: write `\\{` for the character"),
        }
    }

    fn number(&mut self) -> Option<u64> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        (length > 0).then(|| digits.parse().unwrap_or(u64::MAX))
    }

    fn atom(&mut self) -> Result<Node> {
        match self.peek() {
            Some(c @ ('?' | '*' | '+' | '{')) => {
                return self.fail(format!(
                    "this `{c}` has nothing to repeat: write `\\{c}` for the character"
                ));
            }
            Some(c @ ('}' | ']')) => self.tolerate(format!(
                "this `{c}` closes nothing: write `\\{c}` for the character"
            )),
            _ => {}
        }
        let item = match self.take() {
            Some('(') => return self.group(),
            Some('[') => return self.class().map(Node::Class),
            Some('\\') => self.escape()?,
            Some('.') => Item::Named {
                set: Named::LineEnd,
                negated: true,
            },
            Some(c) => Item::Char(c),
            None => return self.fail("the pattern ends too soon"),
        };
        Ok(Node::Class(Class {
            items: vec![item],
            ..Class::default()
        }))
    }

    fn group(&mut self) -> Result<Node> {
        if self.eat("?:") {
            self.tolerate("XSD has no `(?:` groups: use plain parentheses".to_owned());
        } else if self.peek() == Some('?') {
            return self.fail("XSD has no `(?` groups: use plain parentheses");
        }
        let inner = self.nested(Self::choice)?;
        if !self.eat(")") {
            return self.fail("a group lacks its `)`");
        }
        Ok(inner)
    }

    /// What follows a `[`, with the `]`.
    fn class(&mut self) -> Result<Class> {
        let mut class = Class {
            negated: self.eat("^"),
            ..Class::default()
        };
        while !matches!(self.peek(), None | Some(']')) {
            if !class.items.is_empty() && self.eat("-[") {
                class.minus = Some(Box::new(self.nested(Self::class)?));
                break;
            }
            class.items.push(self.range(class.items.is_empty())?);
        }
        if class.items.is_empty() {
            return self.fail("a character class is empty: write `\\[` or `\\]` for the character");
        }
        if !self.eat("]") {
            return self.fail("a character class lacks its `]`");
        }
        Ok(class)
    }

    fn range(&mut self, is_first: bool) -> Result<Item> {
        let ends_group = |rest: &str| rest.starts_with("-]") || rest.starts_with("--[");
        if (is_first || ends_group(self.rest)) && self.eat("-") {
            return Ok(Item::Char('-'));
        }
        if self.eat("-") {
            self.tolerate("write `\\-` for a hyphen in the middle of a character class".to_owned());
            return Ok(Item::Char('-'));
        }
        let start = self.member()?;
        let Item::Char(low) = start else {
            return Ok(start);
        };
        if ends_group(self.rest) || self.rest.starts_with("-[") || !self.eat("-") {
            return Ok(start);
        }
        match self.member()? {
            Item::Char(high) if low <= high => Ok(Item::Range(low, high)),
            Item::Char(_) => self.fail("a range runs backwards: swap its ends"),
            _ => self.fail("a range must end in one character: write `\\-` for a hyphen"),
        }
    }

    fn member(&mut self) -> Result<Item> {
        if let Some(c @ ('[' | ']' | '-')) = self.peek() {
            return self.fail(format!(
                "write `\\{c}` for a `{c}` at this place in a character class"
            ));
        }
        match self.take() {
            Some('\\') => self.escape(),
            Some(c) => Ok(Item::Char(c)),
            None => self.fail("a character class lacks its `]`"),
        }
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Result<Item> {
        let Some(letter) = self.take() else {
            return self.fail("the pattern ends in a backslash: write `\\\\` for the character");
        };
        let set = match letter {
            'n' => return Ok(Item::Char('\n')),
            'r' => return Ok(Item::Char('\r')),
            't' => return Ok(Item::Char('\t')),
            _ if "\\|.?*+(){}-[]^".contains(letter) => return Ok(Item::Char(letter)),
            's' | 'S' => Named::Space,
            'i' | 'I' => Named::NameStart,
            'c' | 'C' => Named::NameChar,
            'd' | 'D' => Named::Category("Nd"),
            'w' | 'W' => Named::Word,
            'p' | 'P' => self.property()?,
            _ if letter.is_alphanumeric() => {
                return self.fail(format!("XSD has no escape `\\{letter}`"));
            }
            _ => {
                self.tolerate(format!(
                    "XSD has no escape `\\{letter}`: leave out the backslash"
                ));
                return Ok(Item::Char(letter));
            }
        };
        Ok(Item::Named {
            set,
            negated: letter.is_ascii_uppercase(),
        })
    }

    fn property(&mut self) -> Result<Named> {
        let Some((name, rest)) = self
            .rest
            .strip_prefix('{')
            .and_then(|rest| rest.split_once('}'))
        else {
            return self.fail("`\\p` takes a name in braces, as in `\\p{Lu}`");
        };
        let Some(set) = Named::property(name) else {
            return self.fail(format!(
                "`{name}` is neither a Unicode category, such as `Lu`, nor a block, such as `IsGreek`"
            ));
        };
        self.rest = rest;
        Ok(set)
    }
}
