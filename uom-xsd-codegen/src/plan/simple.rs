//! Chooses the Rust type of each simple type.

use std::collections::BTreeSet;

use uom_xsd_xml::grammar::*;
use uom_xsd_xml::value::normalise;

use super::items::Planner;
use super::{Field, Key, Role, Ty};

impl Planner<'_> {
    pub(super) fn simple_type(&mut self, ty: TypeId) -> Ty {
        let Some(simple) = self.grammar.simple(ty) else {
            return Ty::STRING;
        };
        let members = self.atoms(ty);
        if members.iter().all(|&member| self.is_text(member)) {
            let lists = |&ty: &TypeId| !self.listed(ty).is_empty();
            let lists_symbols = members
                .iter()
                .any(|member| self.facts.symbols.contains(member));
            return match (lists(&ty) || members.iter().any(lists)) && !lists_symbols {
                true => self.item(Key::Enumeration(self.origin(ty))),
                false => Ty::STRING,
            };
        }
        match &simple.variety {
            Variety::Atomic(builtin) => atomic(*builtin, &simple.facets),
            Variety::List(item) => Ty::List(Box::new(self.simple_type(*item))),
            Variety::Union(_) => match &self.union(ty)[..] {
                [only] if only.role == Role::Members(members) => only.ty.clone(),
                _ => self.item(Key::Union(self.origin(ty))),
            },
        }
    }

    /// The values of an enumeration, or of a union of text types; and `Other` if it is open.
    pub(super) fn enumeration(&self, ty: TypeId) -> Vec<Field> {
        let sources = if self.listed(ty).is_empty() {
            self.atoms(ty)
        } else {
            vec![ty]
        };
        let mut seen = BTreeSet::new();
        let mut variants = Vec::new();
        for &source in &sources {
            let whitespace = self
                .atoms(source)
                .first()
                .and_then(|&first| self.grammar.simple(first));
            let whitespace = whitespace.map_or(Whitespace::Preserve, |simple| simple.whitespace);
            for literal in self.listed(source) {
                let text = normalise(whitespace, &literal.text).into_owned();
                if seen.insert(text.clone()) {
                    variants.push(Field::new(text, Role::Value(source), Ty::STRING));
                }
            }
        }
        if sources.iter().any(|&source| self.listed(source).is_empty()) {
            variants.push(Field::new("other", Role::Other, Ty::STRING));
        }
        variants
    }

    /// One variant for each distinct Rust type among a union's members.
    pub(super) fn union(&mut self, ty: TypeId) -> Vec<Field> {
        let mut variants: Vec<Field> = Vec::new();
        for member in self.atoms(ty) {
            let rust = self.simple_type(member);
            if let Some(Field {
                role: Role::Members(members),
                ..
            }) = variants.iter_mut().find(|twin| twin.ty == rust)
            {
                members.push(member);
                continue;
            }
            let named = self
                .grammar
                .ancestry(member)
                .find(|&ty| self.grammar[ty].name.is_some());
            let label = match (&rust, named) {
                (Ty::List(_), _) if named != Some(member) => "list",
                (_, named) => self.type_label(named.unwrap_or(member)),
            };
            variants.push(Field::new(label, Role::Members(vec![member]), rust));
        }
        variants
    }

    /// The type itself, or the distinct members of a union at any depth.
    fn atoms(&self, ty: TypeId) -> Vec<TypeId> {
        let (mut atoms, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), vec![ty]);
        while let Some(ty) = pending.pop() {
            match self.grammar.simple(ty).map(|simple| &simple.variety) {
                _ if !seen.insert(ty) => {}
                Some(Variety::Union(members)) => pending.extend(members.iter().rev()),
                _ => atoms.push(ty),
            }
        }
        atoms
    }

    fn is_text(&self, ty: TypeId) -> bool {
        matches!(self.grammar.simple(ty).map(|simple| &simple.variety),
            Some(&Variety::Atomic(builtin)) if builtin.is(Builtin::String)
                || matches!(builtin, Builtin::AnyUri | Builtin::AnySimpleType))
    }

    fn listed(&self, ty: TypeId) -> &[Literal] {
        self.grammar
            .simple(ty)
            .map_or(&[], |simple| &simple.facets.enumeration)
    }

    /// The furthest ancestor with the same values and members, whose enum this type shares.
    fn origin(&self, ty: TypeId) -> TypeId {
        let variety = |ty: TypeId| {
            self.grammar
                .simple(ty)
                .map(|simple| (&simple.variety, simple.whitespace))
        };
        let alike =
            |&base: &TypeId| variety(base) == variety(ty) && self.listed(base) == self.listed(ty);
        self.grammar
            .ancestry(ty)
            .take_while(alike)
            .last()
            .unwrap_or(ty)
    }
}

fn atomic(builtin: Builtin, facets: &Facets) -> Ty {
    use Builtin::*;
    match builtin {
        Boolean => Ty::Plain("bool"),
        Float => Ty::Plain("f32"),
        Double => Ty::Plain("f64"),
        Long => Ty::Plain("i64"),
        Int => Ty::Plain("i32"),
        Short => Ty::Plain("i16"),
        Byte => Ty::Plain("i8"),
        UnsignedLong => Ty::Plain("u64"),
        UnsignedInt => Ty::Plain("u32"),
        UnsignedShort => Ty::Plain("u16"),
        UnsignedByte => Ty::Plain("u8"),
        NonNegativeInteger | PositiveInteger if fits::<u64>(facets, Some("0"), None) => {
            Ty::Plain("u64")
        }
        NonNegativeInteger | PositiveInteger => Ty::Plain("u128"),
        Integer if fits::<i64>(facets, None, None) => Ty::Plain("i64"),
        NonPositiveInteger | NegativeInteger if fits::<i64>(facets, None, Some("0")) => {
            Ty::Plain("i64")
        }
        Integer | NonPositiveInteger | NegativeInteger => Ty::Plain("i128"),
        Decimal => Ty::Value("Decimal"),
        Duration => Ty::Value("Duration"),
        DateTime => Ty::Value("DateTime"),
        Time => Ty::Value("Time"),
        Date => Ty::Value("Date"),
        GYearMonth | GYear | GMonthDay | GDay | GMonth => Ty::Value("PartialDate"),
        HexBinary | Base64Binary => Ty::Value("Binary"),
        QName | Notation => Ty::Value("QName"),
        _ => Ty::STRING,
    }
}

/// Whether the facets keep an integer within a 64-bit type, given the bounds of its built-in one.
fn fits<T: std::str::FromStr>(facets: &Facets, lower: Option<&str>, upper: Option<&str>) -> bool {
    let holds = |text: &str| text.trim().parse::<T>().is_ok();
    let bounds = |bound: &Option<Bound>, own: Option<&str>| {
        bound
            .as_ref()
            .map(|bound| &*bound.text)
            .or(own)
            .is_some_and(holds)
    };
    let listed = &facets.enumeration;
    facets.total_digits.is_some_and(|digits| digits <= 18)
        || bounds(&facets.lower, lower) && bounds(&facets.upper, upper)
        || !listed.is_empty() && listed.iter().all(|literal| holds(&literal.text))
}
