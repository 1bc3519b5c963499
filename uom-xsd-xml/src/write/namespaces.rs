//! Chooses prefixes. All are declared on the root, but for those that wildcard content needs locally.

use crate::grammar::Grammar;

const XML: &str = "http://www.w3.org/XML/1998/namespace";
pub(super) const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub(super) struct Namespaces<'a> {
    grammar: &'a Grammar,
    /// The default namespace of the whole document; empty for none.
    default: &'a str,
    /// The prefixes and URIs to declare on the root.
    global: Vec<(String, String)>,
    /// The depth, prefix and URI of each declaration on an open element.
    local: Vec<(usize, String, String)>,
    /// Whether a name in no namespace was needed where there is a default namespace.
    pub default_is_in_the_way: bool,
}

impl<'a> Namespaces<'a> {
    pub fn new(grammar: &'a Grammar, default: &'a str) -> Self {
        Self {
            grammar,
            default,
            global: Vec::new(),
            local: Vec::new(),
            default_is_in_the_way: false,
        }
    }

    /// The URI that a prefix stands for here.
    pub fn resolve(&self, prefix: &str) -> Option<&str> {
        let local = self
            .local
            .iter()
            .rev()
            .map(|(_, prefix, uri)| (prefix, uri));
        let mut bindings = local.chain(self.global.iter().map(|(prefix, uri)| (prefix, uri)));
        let found = bindings
            .find(|(bound, _)| *bound == prefix)
            .map(|(_, uri)| uri.as_str());
        found
            .or(prefix.is_empty().then_some(self.default))
            .or((prefix == "xml").then_some(XML))
    }

    /// Appends the name of an element, or a `QName` value, which the default namespace applies to.
    pub fn write_name(&mut self, uri: &str, hint: &str, local: &str, out: &mut String) {
        if self.resolve("") == Some(uri) {
            return out.push_str(local);
        }
        self.default_is_in_the_way |= uri.is_empty() && !self.default.is_empty();
        self.write_attribute_name(uri, hint, local, out);
    }

    pub fn write_attribute_name(&mut self, uri: &str, hint: &str, local: &str, out: &mut String) {
        if !uri.is_empty() {
            out.push_str(self.prefix(uri, hint));
            out.push(':');
        }
        out.push_str(local);
    }

    fn prefix(&mut self, uri: &str, hint: &str) -> &str {
        if uri == XML {
            return "xml";
        }
        let is_usable = |(prefix, bound): &(String, String)| {
            bound == uri && (self.local.is_empty() || self.resolve(prefix) == Some(uri))
        };
        let index = self.global.iter().position(is_usable).unwrap_or_else(|| {
            self.global
                .push((self.new_prefix(uri, hint), uri.to_owned()));
            self.global.len() - 1
        });
        &self.global[index].0
    }

    /// The schema's own prefix; else the one that was read; else one that is made up.
    fn new_prefix(&self, uri: &str, hint: &str) -> String {
        let own = self
            .grammar
            .namespaces
            .iter()
            .find(|namespace| namespace.uri == uri);
        let wishes = [
            own.map_or("", |namespace| &namespace.prefix),
            if uri == XSI { "xsi" } else { hint },
        ];
        let is_free = |prefix: &str| {
            crate::value::is_ncname(prefix) && prefix != "xmlns" && self.resolve(prefix).is_none()
        };
        let made_up = (self.global.len() + 1..).map(|number| format!("ns{number}"));
        wishes
            .into_iter()
            .map(str::to_owned)
            .chain(made_up)
            .find(|prefix| is_free(prefix))
            .unwrap_or_default()
    }

    /// Makes a prefix stand for a URI within the element at this depth. Returns whether that takes
    /// a declaration on the element.
    pub fn bind(&mut self, depth: usize, prefix: &str, uri: &str) -> bool {
        match self.resolve(prefix) {
            Some(bound) if bound == uri => return false,
            None => self.global.push((prefix.to_owned(), uri.to_owned())),
            // The root's own declarations are written last, and must not be repeated.
            Some(_) if depth == 0 => self.default_is_in_the_way |= !self.default.is_empty(),
            Some(_) => {}
        }
        let is_local = self.resolve(prefix) != Some(uri);
        self.local
            .extend(is_local.then(|| (depth, prefix.to_owned(), uri.to_owned())));
        is_local
    }

    /// Whether a namespace is better declared on its element: wildcard content may bring any number.
    pub fn is_one_too_many(&self, uri: &str) -> bool {
        self.global.len() >= 100 && self.global.iter().all(|(_, bound)| bound != uri)
    }

    /// Ends the declarations of the element at this depth.
    #[inline]
    pub fn leave(&mut self, depth: usize) {
        while self
            .local
            .pop_if(|(declared, ..)| *declared >= depth)
            .is_some()
        {}
    }

    /// What the root declares.
    pub fn declarations(&self) -> impl Iterator<Item = (&str, &str)> {
        let default = Some(("", self.default)).filter(|_| !self.default.is_empty());
        default.into_iter().chain(
            self.global
                .iter()
                .map(|(prefix, uri)| (prefix.as_str(), uri.as_str())),
        )
    }
}

impl crate::value::Context for Namespaces<'_> {
    fn resolve_prefix(&self, prefix: &str) -> Option<&str> {
        self.resolve(prefix)
    }

    fn is_unparsed_entity(&self, _: &str) -> bool {
        false
    }
}
