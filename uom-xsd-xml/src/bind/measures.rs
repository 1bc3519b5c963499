//! Walks all the measures of a typed value.

use std::fmt::Write;

use uom_xsd_runtime::AnyMeasure;

use super::{Element, Node, Shown, Viewer};

/// A measure within a typed value, and where it is.
#[derive(Clone, Debug, PartialEq)]
pub struct FoundMeasure {
    path: String,
    measure: AnyMeasure,
}

impl FoundMeasure {
    /// The fields, positions and variants that lead to it, such as `trajectory[0].md_mn.value`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The measure.
    pub fn measure(&self) -> &AnyMeasure {
        &self.measure
    }
}

/// Every measure within a value, wildcard content included, in the order of writing.
pub fn measures<T: Element>(value: &T) -> Vec<FoundMeasure> {
    let mut collector = Collector::default();
    value.show(&mut collector);
    collector.found
}

#[derive(Default)]
struct Collector {
    found: Vec<FoundMeasure>,
    path: String,
    /// The position of the next item, while the items of a `Vec` are being shown.
    position: Option<usize>,
}

impl Collector {
    /// Runs `visit` with the path of one occurrence.
    fn within(&mut self, visit: impl FnOnce(&mut Self)) {
        let (length, position) = (self.path.len(), self.position.take());
        if let Some(position) = position {
            _ = write!(self.path, "[{position}]");
        }
        visit(self);
        self.path.truncate(length);
        self.position = position.map(|position| position + 1);
    }

    fn part(&mut self, name: &str, node: &dyn Node) {
        let length = self.path.len();
        self.path
            .extend((length > 0 && !name.is_empty()).then_some('.'));
        self.path.push_str(name.trim_start_matches("r#"));
        node.show(self);
        self.path.truncate(length);
    }

    fn add<'m>(&mut self, measures: impl IntoIterator<Item = &'m AnyMeasure>) {
        let found = |measure: &AnyMeasure| FoundMeasure {
            path: self.path.clone(),
            measure: measure.clone(),
        };
        self.found.extend(measures.into_iter().map(found));
    }
}

impl Viewer for Collector {
    fn fields(&mut self, names: &'static str, nodes: &[&dyn Node]) {
        self.within(|this| {
            names
                .split_whitespace()
                .zip(nodes)
                .for_each(|(name, node)| this.part(name, *node))
        });
    }

    fn variant(&mut self, _: u32, name: &'static str, payload: &dyn Node) {
        self.within(|this| this.part(name, payload));
    }

    fn value(&mut self, value: Shown<'_>) {
        self.within(|this| match value {
            Shown::Measure(measure) => this.add([measure]),
            Shown::Element(element) => this.add(element.measures()),
            Shown::Derived(derived) => {
                this.add(derived.children().iter().flat_map(|child| child.measures()))
            }
            _ => {}
        });
    }

    // Simple values hold no measure.
    fn list(&mut self, _: &dyn Node) -> bool {
        true
    }

    fn open_list(&mut self) {
        self.position = Some(0);
    }

    fn close_list(&mut self) {
        self.position = None;
    }
}
