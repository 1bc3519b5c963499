//! Writes small schemas to a folder, and compiles them.

use std::path::PathBuf;

use tempfile::TempDir;
use uom_xsd_codegen::schema::{self, Compiled, Sources};
use uom_xsd_codegen::{Diagnostic, Error};
use uom_xsd_xml::grammar::{Compositor, Content, ElementId, Grammar, Particle, Term, TypeId};

pub type Outcome = Result<(Compiled, Vec<Diagnostic>), Error>;

/// A schema document. XSD is the default namespace; `a:` and `b:` are `urn:a` and `urn:b`.
pub fn document(attributes: &str, body: &str) -> String {
    format!(
        "<schema xmlns='http://www.w3.org/2001/XMLSchema' xmlns:a='urn:a' xmlns:b='urn:b' {attributes}>\n{body}\n</schema>"
    )
}

/// A schema document for a namespace.
pub fn in_namespace(namespace: &str, body: &str) -> String {
    document(&format!("targetNamespace='{namespace}'"), body)
}

/// Files in a folder of their own. The first is the entry, and `catalog.xml` is the catalog.
pub struct Set {
    folder: TempDir,
    pub sources: Sources,
}

impl Set {
    pub fn new<N: AsRef<str>, T: AsRef<[u8]>>(files: &[(N, T)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name.as_ref());
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let sources = Sources {
            schemas: vec![folder.path().join(files[0].0.as_ref())],
            catalog: Some(folder.path().join("catalog.xml")).filter(|path| path.exists()),
            ..Sources::default()
        };
        Self { folder, sources }
    }

    /// One document in `urn:a`.
    pub fn of(body: &str) -> Self {
        Self::new(&[("main.xsd", in_namespace("urn:a", body))])
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn compile(&self) -> Outcome {
        schema::compile(&self.sources)
    }

    pub fn compile_strictly(&self) -> Outcome {
        schema::compile(&Sources {
            strict: true,
            ..self.sources.clone()
        })
    }

    /// Compiles a schema that has no fault at all.
    #[track_caller]
    pub fn clean(&self) -> Compiled {
        let (compiled, warnings) = self.compile_strictly().unwrap();
        assert_eq!(warnings, []);
        compiled
    }

    /// The one error of a schema that is refused in any mode.
    #[track_caller]
    pub fn refused(&self, saying: &str) -> Diagnostic {
        let error = self
            .compile()
            .err()
            .unwrap_or_else(|| panic!("no error says: {saying}"));
        only(error.diagnostics(), saying)
    }

    /// Compiles a schema whose one fault is a warning, and an error in strict mode.
    #[track_caller]
    pub fn flawed(&self, saying: &str) -> Compiled {
        let (compiled, warnings) = self.compile().unwrap();
        only(&warnings, saying);
        only(self.compile_strictly().err().unwrap().diagnostics(), saying);
        compiled
    }
}

#[track_caller]
fn only(diagnostics: &[Diagnostic], saying: &str) -> Diagnostic {
    let [diagnostic] = diagnostics else {
        panic!("expected one diagnostic that says: {saying}\n{diagnostics:#?}");
    };
    assert!(
        diagnostic.to_string().contains(saying),
        "expected: {saying}\n{diagnostic}"
    );
    assert!(
        diagnostic.line().is_some() && diagnostic.help().is_some(),
        "{diagnostic}"
    );
    diagnostic.clone()
}

#[track_caller]
pub fn type_named(grammar: &Grammar, local: &str) -> TypeId {
    let mut names = grammar
        .types
        .iter()
        .map(|ty| ty.name.map(|name| grammar.local(name)));
    TypeId(names.rposition(|name| name == Some(local)).unwrap() as u32)
}

#[track_caller]
pub fn element_named(grammar: &Grammar, local: &str) -> ElementId {
    let mut elements = grammar.elements.iter();
    ElementId(
        elements
            .position(|each| grammar.local(each.name) == local)
            .unwrap() as u32,
    )
}

/// A type's content model, as a DTD would write it.
#[track_caller]
pub fn content_of(grammar: &Grammar, local: &str) -> String {
    match &grammar.complex(type_named(grammar, local)).unwrap().content {
        Content::Empty => "EMPTY".to_owned(),
        Content::Simple(_) => "#PCDATA".to_owned(),
        Content::Elements { particle, mixed } => {
            String::from(if *mixed { "mixed " } else { "" }) + &written(grammar, particle)
        }
    }
}

fn written(grammar: &Grammar, particle: &Particle) -> String {
    let term = match &particle.term {
        Term::Element(id) => grammar.local(grammar[*id].name).to_owned(),
        Term::Any(_) => "ANY".to_owned(),
        Term::Group(id) => {
            let members = grammar[*id].particles.iter();
            let members: Vec<_> = members.map(|member| written(grammar, member)).collect();
            let joint = match grammar[*id].compositor {
                Compositor::Sequence => ",",
                Compositor::Choice => "|",
                Compositor::All => "&",
            };
            format!("({})", members.join(joint))
        }
    };
    match (particle.min, particle.max) {
        (1, 1) => term,
        (0, 1) => term + "?",
        (0, Particle::UNBOUNDED) => term + "*",
        (min, max) => format!("{term}{{{min},{max}}}"),
    }
}

/// A type's attributes; `!` marks a required one.
pub fn attributes_of(grammar: &Grammar, local: &str) -> Vec<String> {
    let attributes = &grammar
        .complex(type_named(grammar, local))
        .unwrap()
        .attributes;
    let mark = |required| if required { "!" } else { "" };
    let written = attributes
        .iter()
        .map(|each| format!("{}{}", grammar.local(each.name), mark(each.required)));
    written.collect()
}

/// A complex type that derives from `a:Base`.
pub fn derived(name: &str, method: &str, body: &str) -> String {
    format!(
        "<complexType name='{name}'><complexContent><{method} base='a:Base'>{body}</{method}></complexContent></complexType>"
    )
}

/// A simple type that restricts a base.
pub fn simple(name: &str, base: &str, facets: &str) -> String {
    format!(
        "<simpleType name='{name}'><restriction base='{base}'>{facets}</restriction></simpleType>"
    )
}

/// A named complex type.
pub fn complex(name: &str, body: &str) -> String {
    format!("<complexType name='{name}'>{body}</complexType>")
}
