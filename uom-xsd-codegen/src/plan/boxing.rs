//! Makes every item finite: boxes for cycles and large payloads, and a value to start from.

use uom_xsd_xml::bind::Occurs;

use super::{Field, Item, ItemId, Key, Ty};

/// A variant, or an optional field, larger than this is boxed.
const LARGE_VARIANT: usize = 64;
const LARGE_OPTION: usize = 160;

/// Chooses for each enum a variant whose blank value does not contain the enum itself.
pub(super) fn choose_blanks(items: &mut [Item]) {
    let mut finite = vec![false; items.len()];
    settle(items, &mut finite);
    // A type that must contain itself has no valid element, but it still has to compile.
    for item in items
        .iter_mut()
        .filter(|item| item.key.is_struct() && !matches!(item.key, Key::Root(_)))
    {
        for field in item
            .fields
            .iter_mut()
            .filter(|field| !is_finite(field, &finite))
        {
            (field.occurs, field.required) = (Occurs::Optional, false);
        }
    }
    settle(items, &mut finite);
}

fn is_finite(field: &Field, finite: &[bool]) -> bool {
    !matches!(field.ty, Ty::Item(item) if field.occurs == Occurs::One && !finite[item])
}

fn settle(items: &mut [Item], finite: &mut [bool]) {
    let mut changed = true;
    while std::mem::take(&mut changed) {
        // An item mostly holds later ones, so going backwards settles in a few rounds.
        for (id, item) in items.iter_mut().enumerate().rev() {
            let mut fields = item.fields.iter();
            let blank = match item.key.is_struct() {
                _ if finite[id] => continue,
                true => fields.all(|field| is_finite(field, finite)).then_some(0),
                false => fields.position(|field| is_finite(field, finite)),
            };
            if let Some(blank) = blank {
                (item.blank, finite[id], changed) = (blank, true, true);
            }
        }
    }
}

/// Boxes each field that closes a cycle, and each large one that is seldom there.
pub(super) fn choose_boxes(items: &mut [Item]) {
    let mut sizes = vec![0; items.len()];
    for component in components(items) {
        // Boxing the variants of its enums breaks most cycles, and reads better than boxed fields.
        let is_enum: Vec<bool> = component
            .iter()
            .map(|&id| !items[id].key.is_struct())
            .collect();
        for &id in &component {
            let in_struct = items[id].key.is_struct();
            for field in &mut items[id].fields {
                let target = field
                    .holds()
                    .and_then(|held| component.binary_search(&held).ok());
                field.boxed = target.is_some_and(|target| !(in_struct && is_enum[target]));
            }
        }
        let (enums, structs): (Vec<ItemId>, Vec<ItemId>) = component
            .iter()
            .partition(|&&id| !items[id].key.is_struct());
        for id in enums.into_iter().chain(structs) {
            sizes[id] = box_large_fields(&mut items[id], &sizes);
        }
    }
}

/// Returns the item's size, roughly.
fn box_large_fields(item: &mut Item, sizes: &[usize]) -> usize {
    let is_struct = item.key.is_struct();
    let field_sizes = item.fields.iter_mut().map(|field| {
        let limit = match field.occurs {
            Occurs::Many => return 24,
            Occurs::Optional => LARGE_OPTION,
            Occurs::One if is_struct => usize::MAX,
            Occurs::One => LARGE_VARIANT,
        };
        let size = size_of(&field.ty, sizes);
        field.boxed |= size > limit;
        if field.boxed { 8 } else { size }
    });
    match is_struct {
        true => field_sizes.fold(0, usize::saturating_add),
        false => field_sizes.max().unwrap_or(0) + 8,
    }
}

/// Fixed estimates, so that no change to a runtime type, and no target, changes a generated type.
fn size_of(ty: &Ty, sizes: &[usize]) -> usize {
    match ty {
        Ty::Item(item) => sizes[*item],
        Ty::Nillable(value) => size_of(value, sizes).saturating_add(8),
        Ty::Plain("String") | Ty::List(_) | Ty::Unit => 24,
        Ty::Plain("i128" | "u128") => 16,
        Ty::Plain(_) | Ty::Derived => 8,
        Ty::Value(_) | Ty::Measure(..) => 32,
        Ty::AnyElement | Ty::Attribute => 128,
    }
}

/// The strongly connected components of "holds", each sorted, and each after those that it holds.
fn components(items: &[Item]) -> Vec<Vec<ItemId>> {
    const NEW: usize = usize::MAX;
    let mut order = vec![NEW; items.len()];
    let mut lowest = vec![0; items.len()];
    let mut done = vec![false; items.len()];
    let (mut open, mut components, mut counter) = (Vec::new(), Vec::new(), 0);
    for start in 0..items.len() {
        let mut path = vec![(start, 0)];
        while let Some((id, next)) = path.pop().filter(|&(id, _)| !done[id]) {
            if order[id] == NEW {
                (order[id], lowest[id]) = (counter, counter);
                counter += 1;
                open.push(id);
            }
            if let Some(field) = items[id].fields.get(next) {
                path.push((id, next + 1));
                match field.holds() {
                    Some(held) if order[held] == NEW => path.push((held, 0)),
                    Some(held) if !done[held] => lowest[id] = lowest[id].min(order[held]),
                    _ => {}
                }
            } else if lowest[id] == order[id] {
                let mut component =
                    open.split_off(open.iter().rposition(|&other| other == id).unwrap_or(0));
                component.iter().for_each(|&member| done[member] = true);
                component.sort();
                components.push(component);
            } else if let Some(&(parent, _)) = path.last() {
                lowest[parent] = lowest[parent].min(lowest[id]);
            }
        }
    }
    components
}
