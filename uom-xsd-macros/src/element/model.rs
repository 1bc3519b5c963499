//! The user's type, with its attributes read and its schema found.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Data, DataEnum, DeriveInput, Fields, Ident, LitStr};
use uom_xsd_codegen::element::{self, Chosen, Loaded, MAX_MEMBERS, Place, Symbol};

use super::Errors;
use super::attributes::{Container, Settings};

pub struct Model<'a> {
    pub ident: &'a Ident,
    /// With the module's path, it tells the type from all others.
    pub fingerprint: u64,
    pub container: Container,
    pub name: Name,
    pub chosen: Option<Chosen>,
    pub kind: Kind,
    /// Its fields or variants; the variant for other words is not among them.
    pub members: Vec<Member>,
}

pub enum Kind {
    Struct,
    Choice,
    Enumeration { other: Option<Ident> },
}

pub struct Member {
    /// The field or variant, as an expression names it.
    pub access: syn::Member,
    /// Where its mistakes are shown.
    pub span: Span,
    pub name: Name,
    pub place: Place,
    pub namespace: Option<LitStr>,
    pub unit: Unit,
    /// Empty for a word.
    pub ty: TokenStream,
    pub is_refused: bool,
}

pub struct Name {
    pub rust: String,
    pub prefix: String,
    pub local: String,
    pub is_exact: bool,
}

pub enum Unit {
    Nothing,
    Unitless,
    Symbol(LitStr, Symbol),
}

impl<'a> Model<'a> {
    /// `None` if the derive cannot describe a type of this form.
    pub fn new(
        input: &'a DeriveInput,
        mut container: Container,
        errors: &mut Errors,
    ) -> Option<Self> {
        if !input.generics.params.is_empty() {
            errors.add(&input.generics, "`Element` cannot be derived for a generic type, since each field's type is checked; a field owns its text, as a `String`");
            return None;
        }
        if !container.is_refused {
            container.is_refused = errors.keep(check_options(input, &container)).is_none();
        }
        let chosen = errors.keep(choose(input, &container));
        container.is_refused |= chosen.is_none();
        let rust = input.ident.unraw().to_string();
        let local = container.element.as_ref().map(LitStr::value);
        let mut model = Self {
            ident: &input.ident,
            fingerprint: element::fingerprint(1, input.to_token_stream().to_string().as_bytes()),
            name: Name::new(rust, local, &container),
            chosen: chosen.flatten(),
            container,
            kind: Kind::Struct,
            members: Vec::new(),
        };
        match &input.data {
            Data::Struct(data) => model.add_fields(&data.fields, errors)?,
            Data::Enum(data) => model.add_variants(data, errors)?,
            Data::Union(_) => {
                errors.add(&input.ident, "`Element` is derived for structs and enums");
                return None;
            }
        }
        if model.members.len() > MAX_MEMBERS {
            errors.add(&input.ident, format!("a derived type has at most {MAX_MEMBERS} fields or variants: use `#[derive(Bindings)]`"));
            return None;
        }
        model.refuse_twins(errors);
        Some(model)
    }

    fn add_fields(&mut self, fields: &Fields, errors: &mut Errors) -> Option<()> {
        if matches!(fields, Fields::Unnamed(_)) && fields.len() != 1 {
            errors.add(fields, "fields are found by name, so name them; only a struct of one field may leave that unnamed, to hold the text");
            return None;
        }
        for (field, access) in fields.iter().zip(fields.members()) {
            let settings = Settings::parse(&field.attrs, Settings::OF_FIELD, errors);
            let place = match (settings.attribute, settings.text) {
                (Some(_), _) => Place::Attribute,
                (None, None) if field.ident.is_some() || settings.name.is_some() => Place::Child,
                _ => Place::Text,
            };
            let span = field.ident.as_ref().map_or(field.ty.span(), Ident::span);
            self.add(
                access,
                span,
                place,
                field.ty.to_token_stream(),
                settings,
                errors,
            );
        }
        Some(())
    }

    fn add_variants(&mut self, data: &DataEnum, errors: &mut Errors) -> Option<()> {
        let is_enumeration = data
            .variants
            .iter()
            .any(|variant| variant.fields.is_empty());
        let mut other = None;
        for variant in &data.variants {
            let allowed = if is_enumeration {
                Settings::OF_WORD_VARIANT
            } else {
                Settings::OF_ELEMENT_VARIANT
            };
            let settings = Settings::parse(&variant.attrs, allowed, errors);
            let is_last = data
                .variants
                .last()
                .is_some_and(|last| last.ident == variant.ident);
            let ty = match (&variant.fields, settings.other) {
                (Fields::Unnamed(fields), Some(_)) if fields.unnamed.len() == 1 && is_last => {
                    other = Some(variant.ident.clone());
                    continue;
                }
                (Fields::Unit, None) => TokenStream::new(),
                (Fields::Unnamed(fields), None) if fields.unnamed.len() == 1 && !is_enumeration => {
                    fields.unnamed[0].ty.to_token_stream()
                }
                _ if settings.is_refused => return None,
                _ => {
                    let message = "an enum is a choice, whose variants each hold one value, or a list of words, whose variants hold none but for a last `#[xsd(other)] Other(String)`";
                    errors.add(&variant.ident, message);
                    return None;
                }
            };
            self.add(
                variant.ident.clone().into(),
                variant.ident.span(),
                Place::Child,
                ty,
                settings,
                errors,
            );
        }
        if data.variants.is_empty() {
            errors.add(
                self.ident,
                "an enum with no variants can hold nothing that is read",
            );
            return None;
        }
        self.kind = if is_enumeration {
            Kind::Enumeration { other }
        } else {
            Kind::Choice
        };
        if is_enumeration {
            self.members
                .iter_mut()
                .for_each(|member| member.name.keep_whole());
        }
        Some(())
    }

    fn add(
        &mut self,
        access: syn::Member,
        span: Span,
        place: Place,
        ty: TokenStream,
        settings: Settings,
        errors: &mut Errors,
    ) {
        let rust = match &access {
            syn::Member::Named(ident) => ident.unraw().to_string(),
            syn::Member::Unnamed(_) => self.name.rust.clone(),
        };
        let before = errors.0.len();
        let name = Name::new(
            rust,
            settings.name.as_ref().map(LitStr::value),
            &self.container,
        );
        let is_xml_name = element::is_ncname(&name.local)
            && (name.prefix.is_empty() || element::is_ncname(&name.prefix));
        if let Some(literal) = settings
            .name
            .as_ref()
            .filter(|_| !ty.is_empty() && !is_xml_name)
        {
            errors.add(literal, "this is no XML name; for an attribute add `attribute`, and for an element further down use a nested struct");
        }
        if let Some(literal) = settings
            .namespace
            .as_ref()
            .filter(|_| self.chosen.is_some())
        {
            errors.add(literal, "the schema gives the namespace: choose between namespaces with a prefix, as in `name = \"gml:name\"`");
        }
        let unit = match (settings.uom, settings.unitless) {
            (Some(symbol), _) => self.unit(symbol, &name, place, errors),
            (None, Some(_)) => Unit::Unitless,
            (None, None) => Unit::Nothing,
        };
        let is_refused =
            settings.is_refused || self.container.is_refused || errors.0.len() > before;
        let ty = replace_self(ty, self.ident);
        self.members.push(Member {
            access,
            span,
            name,
            place,
            namespace: settings.namespace,
            unit,
            ty,
            is_refused,
        });
    }

    fn unit(&self, symbol: LitStr, name: &Name, place: Place, errors: &mut Errors) -> Unit {
        let name = element::Name {
            rust: &name.rust,
            prefix: &name.prefix,
            local: &name.local,
            is_exact: name.is_exact,
        };
        let mut vocabularies = self
            .chosen
            .as_ref()
            .map_or_else(Vec::new, |chosen| chosen.vocabularies(&name, place));
        vocabularies.extend(&self.container.vocabularies);
        match element::resolve_symbol(&symbol.value(), &vocabularies) {
            Ok(meaning) => return Unit::Symbol(symbol, meaning),
            // The vocabulary may be what the refused options would have given.
            Err(_) if self.container.is_refused => {}
            Err(message) => errors.add(&symbol, message),
        }
        Unit::Nothing
    }

    fn refuse_twins(&mut self, errors: &mut Errors) {
        for index in 0..self.members.len() {
            let (earlier, [member, ..]) = self.members.split_at_mut(index) else {
                return;
            };
            let key = |member: &Member| {
                let name = (member.place != Place::Text)
                    .then(|| (member.name.prefix.clone(), member.name.local.clone()));
                (
                    member.place,
                    name,
                    member.namespace.as_ref().map(LitStr::value),
                )
            };
            if let Some(twin) = earlier.iter().find(|other| {
                other.place == member.place
                    && !other.is_refused
                    && !member.is_refused
                    && key(other) == key(member)
            }) {
                let what = if member.place == Place::Text {
                    "the text".to_owned()
                } else {
                    format!("`{}`", member.name.local)
                };
                errors.0.push(syn::Error::new(
                    member.span,
                    format!(
                        "{what} is already read into `{}`: keep one of the two",
                        twin.name.rust
                    ),
                ));
                member.is_refused = true;
            }
        }
    }
}

impl Name {
    fn new(rust: String, given: Option<String>, container: &Container) -> Self {
        let inferred = || {
            container
                .rename_all
                .map_or(rust.clone(), |(case, _)| case.spell(&rust))
        };
        let (is_exact, whole) = (given.is_some(), given.unwrap_or_else(inferred));
        let (prefix, local) = whole
            .split_once(':')
            .filter(|(prefix, _)| !prefix.is_empty())
            .unwrap_or(("", &whole));
        Self {
            prefix: prefix.to_owned(),
            local: local.to_owned(),
            is_exact,
            rust,
        }
    }

    /// A colon in a word marks no prefix.
    fn keep_whole(&mut self) {
        if !self.prefix.is_empty() {
            self.local = format!("{}:{}", std::mem::take(&mut self.prefix), self.local);
        }
    }
}

/// Refuses options that do not go together.
fn check_options(input: &DeriveInput, container: &Container) -> syn::Result<()> {
    let has_schema = container.options.schema.is_some();
    let element = container.element.as_ref();
    let (span, message) = match (
        &container.schema_option,
        &container.namespace,
        container.rename_all,
    ) {
        _ if matches!(input.data, Data::Enum(_))
            && let Some(span) = container.options.schema.or(element.map(LitStr::span)) =>
        {
            (
                span,
                "an enum stands for no one element: it is checked as a field of a struct that names the schema",
            )
        }
        (Some(option), ..) if !has_schema => (
            *option,
            "this option is about a schema: name one with `schema = \"…\"`",
        ),
        (_, Some(namespace), _) if has_schema => (
            namespace.span(),
            "the schema gives the namespace: leave this out",
        ),
        (.., Some((_, span))) if has_schema => (
            span,
            "the schema gives the names, and fields match them in any case: leave this out",
        ),
        _ if !has_schema
            && let Some(element) =
                element.filter(|element| !element::is_ncname(&element.value())) =>
        {
            (
                element.span(),
                "with no `schema`, this is a plain XML name; `namespace = \"…\"` gives its namespace",
            )
        }
        _ => return Ok(()),
    };
    Err(syn::Error::new(span, message))
}

fn choose(input: &DeriveInput, container: &Container) -> syn::Result<Option<Chosen>> {
    if container.options.schema.is_none() || container.is_refused {
        return Ok(None);
    }
    let schema =
        Loaded::get(&container.options.config).map_err(|error| container.options.error(&error))?;
    let (path, span) = match &container.element {
        Some(element) => (element.value(), element.span()),
        None => (input.ident.unraw().to_string(), input.ident.span()),
    };
    schema
        .choose(&path, container.element.is_some())
        .map(Some)
        .map_err(|message| syn::Error::new(span, message))
}

/// Field types are also used outside the type's own `impl`s.
fn replace_self(tokens: TokenStream, name: &Ident) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(ident) if ident == "Self" => name.clone().into(),
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), replace_self(group.stream(), name));
            replaced.set_span(group.span());
            replaced.into()
        }
        other => other,
    };
    tokens.into_iter().map(replace).collect()
}
