//! Turns XML names and values into Rust identifiers.

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Keywords that cannot be raw identifiers.
const RESERVED: [&str; 4] = ["crate", "self", "Self", "super"];

/// `UpperCamelCase`.
pub(super) fn camel(text: &str) -> String {
    join_camel(words(text, false))
}

/// `UpperCamelCase` with punctuation spelt out, for values that differ by nothing else.
pub(super) fn spelt_out(text: &str) -> String {
    join_camel(words(text, true))
}

/// As [`spelt_out`], with the case of the first letter named.
pub(super) fn case_marked(text: &str) -> String {
    let mut words = words(text, true);
    let first = text.chars().find(|c| c.is_alphabetic());
    words.insert(
        0,
        if first.is_some_and(char::is_lowercase) {
            "lower"
        } else {
            "upper"
        }
        .to_owned(),
    );
    join_camel(words)
}

/// `snake_case`.
pub(super) fn snake(text: &str) -> String {
    let name = words(text, false).join("_");
    match name.starts_with(|c: char| c.is_ascii_digit()) {
        true => format!("_{name}"),
        false => unreserved(name),
    }
}

/// The words that all the names start with, in `snake_case`.
pub(super) fn shared_start(names: &[&str]) -> Option<String> {
    let mut shared = words(names.first()?, false);
    for name in names {
        let length = shared
            .iter()
            .zip(words(name, false))
            .take_while(|(ours, theirs)| *ours == theirs)
            .count();
        shared.truncate(length);
    }
    Some(shared.join("_")).filter(|shared| shared.len() > 2)
}

/// The module that `#[derive(Bindings)]` emits for a struct.
pub fn module_name(name: &str) -> String {
    escaped(&snake(name))
}

/// The identifier as source text: raw if it is a keyword.
pub(crate) fn escaped(name: &str) -> String {
    match name.len() <= 8 && KEYWORDS.split(' ').any(|keyword| keyword == name) {
        true => format!("r#{name}"),
        false => name.to_owned(),
    }
}

/// Whether a user's own choice of name can be used.
pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && name != "_"
        && !RESERVED.contains(&name)
}

fn unreserved(name: String) -> String {
    if RESERVED.contains(&name.as_str()) {
        name + "_"
    } else {
        name
    }
}

fn join_camel(words: Vec<String>) -> String {
    let mut name = String::new();
    for word in words {
        let mut letters = word.chars();
        let Some(first) = letters.next() else {
            continue;
        };
        if first.is_ascii_digit()
            && name
                .chars()
                .next_back()
                .is_none_or(|last| last.is_ascii_digit())
        {
            name.push('_');
        }
        name.push(first.to_ascii_uppercase());
        name.extend(letters);
    }
    unreserved(name)
}

/// Lower-case words, split at punctuation and at changes of case. There is at least one.
fn words(text: &str, spell_punctuation: bool) -> Vec<String> {
    let chars: Vec<char> = latinised(text).chars().collect();
    let spell_all = spell_punctuation || !chars.iter().any(|c| c.is_alphanumeric());
    let mut words = vec![String::new()];
    for (index, &c) in chars.iter().enumerate() {
        let before = index.checked_sub(1).map(|index| chars[index]);
        let after = chars.get(index + 1).copied();
        if !c.is_alphanumeric() {
            let is_sign = c == '-' && index == 0 || matches!(c, '+' | '%' | '<' | '>' | '=');
            words.extend((spell_all || is_sign).then(|| punctuation(c).to_owned()));
            words.push(String::new());
            continue;
        }
        let starts_word = c.is_ascii_uppercase()
            && before.is_some_and(|before| {
                before.is_ascii_lowercase() || after.is_some_and(|after| after.is_ascii_lowercase())
            });
        if starts_word {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut() {
            word.push(c.to_ascii_lowercase());
        }
    }
    words.retain(|word| !word.is_empty());
    if words.is_empty() {
        words.push("empty".to_owned());
    }
    words
}

fn punctuation(c: char) -> &'static str {
    match c {
        '+' => "plus",
        '-' => "minus",
        '*' => "star",
        '/' => "slash",
        '\\' => "backslash",
        '%' => "percent",
        '<' => "less",
        '>' => "greater",
        '=' => "equal",
        '.' => "dot",
        ',' => "comma",
        ':' => "colon",
        ';' => "semicolon",
        '_' => "underscore",
        '#' => "hash",
        '&' => "and",
        '@' => "at",
        '$' => "dollar",
        '?' => "question",
        '!' => "bang",
        '|' => "bar",
        '^' => "caret",
        '~' => "tilde",
        '\'' | '"' | '`' => "quote",
        '[' => "bracket",
        '(' => "paren",
        '{' => "brace",
        ']' | ')' | '}' => "",
        _ => "space",
    }
}

/// Each letter is followed by the ASCII that stands for it.
const TRANSLITERATIONS: &str = "àa áa âa ãa äae åa āa ăa ąa æae çc ćc čc ďd đd ðd èe ée êe ëe ēe ėe ęe ěe ğg ģg \
    ìi íi îi ïi īi įi ıi ķk ĺl ļl ľl łl ñn ńn ņn ňn òo óo ôo õo öoe øo őo œoe ŕr řr śs şs šs șs ßss ţt ťt țt þth \
    ùu úu ûu üue ūu ůu űu ųu ýy ÿy źz żz žz µu °deg ²2 ³3 \
    αa άa βb γg δd εe έe ζz ηi ήi θth ιi ίi κk λl μm νn ξx οo όo πp ρr σs ςs τt υy ύy φf χch ψps ωo ώo \
    аa бb вv гg ґg дd еe єye ёyo жzh зz иi іi їyi йy кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ ыy ь эe юyu яya";

/// Rust warns of identifiers that mix look-alike scripts, and those warnings can only be silenced
/// for a whole crate. So alphabets become ASCII; ideographs and syllables stay.
fn latinised(text: &str) -> String {
    let mut ascii = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_ascii()
            || matches!(c, '\u{3041}'..='\u{3096}' | '\u{30a1}'..='\u{30fa}' | '\u{4e00}'..='\u{9fa5}' | '\u{ac00}'..='\u{d7a3}')
        {
            ascii.push(c);
            continue;
        }
        let lower = c.to_lowercase().next().unwrap_or(c);
        match TRANSLITERATIONS
            .split(' ')
            .find_map(|entry| entry.strip_prefix(lower))
        {
            Some(letters) if lower != c && !letters.is_empty() => {
                ascii += &letters[..1].to_ascii_uppercase();
                ascii += &letters[1..];
            }
            Some(letters) => ascii += letters,
            None => ascii += &format!("U{:04x}", u32::from(c)),
        }
    }
    ascii
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_follow_rust_conventions() {
        for (xml, upper, lower) in [
            ("depthOfWell", "DepthOfWell", "depth_of_well"),
            ("obj_trajectorys", "ObjTrajectorys", "obj_trajectorys"),
            ("AIXMBasicMessage", "AixmBasicMessage", "aixm_basic_message"),
            ("dTimStn", "DTimStn", "d_tim_stn"),
            ("lod2Solid", "Lod2Solid", "lod2_solid"),
            ("1.5", "_1_5", "_1_5"),
            ("-1", "Minus1", "minus_1"),
            ("+", "Plus", "plus"),
            ("", "Empty", "empty"),
            ("self", "Self_", "self_"),
            ("Größe", "Groesse", "groesse"),
            ("Глубина", "Glubina", "glubina"),
            ("深度", "深度", "深度"),
        ] {
            assert_eq!((camel(xml).as_str(), snake(xml).as_str()), (upper, lower));
        }
    }
}
