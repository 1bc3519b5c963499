//! Orders things that depend on each other, without recursion.

/// The nodes of a graph, each after all that it depends on.
pub(super) struct Order {
    /// Every node. An edge that closes a cycle is not honoured.
    pub nodes: Vec<usize>,
    /// The nodes whose edges close a cycle.
    pub circular: Vec<usize>,
}

/// Sorts the nodes `0..count`, keeping their own order where the edges allow it.
pub(super) fn dependencies_first(
    count: usize,
    mut dependencies: impl FnMut(usize) -> Vec<usize>,
) -> Order {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        New,
        Open,
        Done,
    }

    let mut order = Order {
        nodes: Vec::with_capacity(count),
        circular: Vec::new(),
    };
    let mut states = vec![State::New; count];
    let mut open = Vec::new();
    for root in 0..count {
        if states[root] == State::New {
            states[root] = State::Open;
            open.push((root, dependencies(root).into_iter()));
        }
        while let Some((node, edges)) = open.last_mut() {
            let node = *node;
            match edges.next() {
                Some(next) if states[next] == State::New => {
                    states[next] = State::Open;
                    open.push((next, dependencies(next).into_iter()));
                }
                Some(next) if states[next] == State::Open => order.circular.push(node),
                Some(_) => {}
                None => {
                    states[node] = State::Done;
                    order.nodes.push(node);
                    open.pop();
                }
            }
        }
    }
    order
}
