//! An order for the nodes of a directed graph.

/// Each node before those that it leads to, as far as rings allow. The walk begins at each of
/// `roots` in turn, and they must name every node.
pub(crate) fn upstream_first<Onward: Iterator<Item = usize>>(
    roots: impl ExactSizeIterator<Item = usize>,
    onward: impl Fn(usize) -> Onward,
) -> Vec<usize> {
    let mut seen = vec![false; roots.len()];
    let (mut order, mut path) = (Vec::with_capacity(seen.len()), Vec::new());
    for root in roots {
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, onward(root)));
        }
        while let Some((node, targets)) = path.last_mut() {
            match targets.find(|&target| !seen[target]) {
                Some(target) => {
                    seen[target] = true;
                    path.push((target, onward(target)));
                }
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order.reverse();
    order
}
