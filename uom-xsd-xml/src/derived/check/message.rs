//! Text that is put together while compiling.

const CAPACITY: usize = 400;

/// What is wrong with a field.
#[derive(Clone, Copy)]
pub struct Message {
    bytes: [u8; CAPACITY],
    length: usize,
}

/// A message from a template, in which each `{}` stands for the next of the byte strings.
macro_rules! message {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::derived::check::message::Message::new($template, &[$($argument),*])
    };
}

pub(super) use message;

impl Message {
    pub(super) const fn new(template: &str, mut arguments: &[&[u8]]) -> Self {
        let mut message = Self {
            bytes: [0; CAPACITY],
            length: 0,
        };
        let mut template = template.as_bytes();
        loop {
            match (template, arguments) {
                ([b'{', b'}', rest @ ..], [argument, others @ ..]) => {
                    message.push(argument);
                    (template, arguments) = (rest, others);
                }
                ([byte, rest @ ..], _) => {
                    message.push(&[*byte]);
                    template = rest;
                }
                _ => return message,
            }
        }
    }

    /// What does not fit is cut off.
    pub(super) const fn push(&mut self, mut text: &[u8]) {
        while let [byte, rest @ ..] = text
            && self.length < CAPACITY
        {
            self.bytes[self.length] = *byte;
            self.length += 1;
            text = rest;
        }
    }

    pub(super) const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.length).0
    }

    pub(super) const fn as_str(&self) -> &str {
        let mut length = self.length;
        loop {
            match str::from_utf8(self.bytes.split_at(length).0) {
                Ok(text) => return text,
                Err(cut) => length = cut.valid_up_to(),
            }
        }
    }
}
