//! Triangles for contours that do not cross, in n log n time. The library's sweep searches a list at each
//! vertex, which is quadratic for a gear or a comb.
//!
//! A line sweeps from left to right. The edges that it meets cut the polygon into monotone regions, and each
//! is triangulated as it is passed. Crossings are noticed as Shamos and Hoey do, between neighbouring edges.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;

use super::crossings::Point;

/// Anticlockwise triangles that cover where the winding number `is_inside`. `None` if two edges cross, or
/// one touches the middle of another. Contours may share vertices and whole edges.
pub(crate) fn triangulate(
    points: &[Point],
    contours: &[Range<usize>],
    is_inside: impl Fn(i32) -> bool,
) -> Option<Vec<[usize; 3]>> {
    let mut order: Vec<_> = (0..points.len()).collect();
    order.sort_by(|&a, &b| sweep_order(points[a], points[b]));
    let (mut ranks, mut distinct) = (vec![0; points.len()], Vec::new());
    for same in order.chunk_by(|&a, &b| points[a] == points[b]) {
        same.iter().for_each(|&index| ranks[index] = distinct.len());
        distinct.push(same[0]);
    }
    // What crossing each edge upwards adds to the winding number. The sides of a slit cancel.
    let mut windings = BTreeMap::new();
    for contour in contours {
        for (a, b) in contour.clone().zip(contour.clone().cycle().skip(1)) {
            let (a, b) = (ranks[a], ranks[b]);
            *windings.entry((a.min(b), a.max(b))).or_insert(0) += b.cmp(&a) as i32;
        }
    }
    windings.retain(|_, winding| *winding != 0);

    let mut sweep = Sweep { points, active: BTreeMap::new(), triangles: Vec::new() };
    for (rank, &vertex) in distinct.iter().enumerate() {
        let mut starting = BTreeMap::new();
        for (&(_, to), &winding) in windings.range((rank, 0)..(rank + 1, 0)) {
            if starting.insert(Edge { from: points[vertex], to: points[distinct[to]] }, winding).is_some() {
                return None;
            }
        }
        sweep.pass(vertex, starting, &is_inside)?;
    }
    sweep.active.is_empty().then_some(sweep.triangles)
}

/// By x and then y. Adding 0 makes −0 the same as 0.
fn sweep_order(a: Point, b: Point) -> Ordering {
    (a.x + 0.0).total_cmp(&(b.x + 0.0)).then((a.y + 0.0).total_cmp(&(b.y + 0.0)))
}

/// From left to right. Edges that the sweep line meets are ordered from the bottom up.
#[derive(Clone, Copy, PartialEq)]
struct Edge {
    from: Point,
    to: Point,
}

impl Edge {
    /// `Greater` for a point above its line.
    fn side(&self, point: Point) -> Ordering {
        ((self.to - self.from).perp_dot(point - self.from) + 0.0).total_cmp(&0.0)
    }

    fn crosses(&self, other: &Self) -> bool {
        let parts = |a: &Self, b: &Self| a.side(b.from) as i32 * (a.side(b.to) as i32) < 0;
        parts(self, other) && parts(other, self)
    }
}

impl Ord for Edge {
    fn cmp(&self, other: &Self) -> Ordering {
        // An edge with no length is a place to search from, just below the edges through it.
        let against = |later: &Self, earlier: &Self| {
            let tie = if later.from == later.to { Ordering::Less } else { Ordering::Equal };
            earlier.side(later.from).then(earlier.side(later.to)).then(tie)
        };
        match sweep_order(self.from, other.from) {
            Ordering::Less => against(other, self).reverse(),
            _ => against(self, other),
        }
    }
}

impl PartialOrd for Edge {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Eq for Edge {}

/// What lies between an edge and the next one up.
#[derive(Default)]
struct Region {
    winding: i32,
    /// None outside the polygon. Two, the lower first, after two regions have merged.
    chains: Vec<Chain>,
}

/// The vertices of a monotone region that still lack triangles. All but the first are on one side of it.
struct Chain {
    vertices: Vec<usize>,
    is_upper: bool,
}

impl Chain {
    fn at(vertex: usize) -> Self {
        Self { vertices: vec![vertex], is_upper: false }
    }

    fn last(&self) -> usize {
        self.vertices[self.vertices.len() - 1]
    }

    fn triangle(&self, [a, b]: [usize; 2], vertex: usize) -> [usize; 3] {
        if self.is_upper { [b, a, vertex] } else { [a, b, vertex] }
    }
}

struct Sweep<'a> {
    points: &'a [Point],
    active: BTreeMap<Edge, Region>,
    triangles: Vec<[usize; 3]>,
}

impl Sweep<'_> {
    fn pass(
        &mut self,
        vertex: usize,
        starting: BTreeMap<Edge, i32>,
        is_inside: impl Fn(i32) -> bool,
    ) -> Option<()> {
        let point = self.points[vertex];
        let here = Edge { from: point, to: point };
        let mut ending = Vec::new();
        let above = loop {
            match self.active.range(here..).next().map(|(&edge, _)| edge) {
                Some(edge) if edge.to == point => ending.push(self.active.remove(&edge)?),
                Some(edge) if edge.side(point).is_eq() => return None,
                above => break above,
            }
        };
        if ending.is_empty() && starting.is_empty() {
            return Some(());
        }
        let below = self.active.range_mut(..here).next_back();
        let (below, Region { mut winding, chains }) =
            below.map(|(&edge, region)| (Some(edge), mem::take(region))).unwrap_or_default();
        let column: Vec<_> = below.iter().chain(starting.keys()).chain(&above).collect();
        if column.array_windows().any(|[a, b]| a.crosses(b)) {
            return None;
        }

        let [lower, upper] = match ending.pop() {
            Some(top) => [chains, top.chains],
            None => split(chains),
        };
        ending.iter().flat_map(|region| &region.chains).for_each(|chain| self.fan(chain, vertex));
        let (mut lower, mut upper) = (self.extend(lower, vertex, true), self.extend(upper, vertex, false));
        if starting.is_empty() {
            lower.append(&mut upper);
        }
        if let Some(below) = below {
            self.active.insert(below, Region { winding, chains: lower });
        }
        for (i, (&edge, change)) in starting.iter().enumerate() {
            winding += change;
            let chains = if i + 1 == starting.len() {
                mem::take(&mut upper)
            } else {
                Vec::from_iter(is_inside(winding).then(|| Chain::at(vertex)))
            };
            self.active.insert(edge, Region { winding, chains });
        }
        Some(())
    }

    /// Adds a vertex to the upper or the lower side of a region.
    fn extend(&mut self, mut chains: Vec<Chain>, vertex: usize, is_upper: bool) -> Vec<Chain> {
        if chains.len() == 2 {
            self.fan(&chains.remove(is_upper.into()), vertex);
        }
        if let Some(chain) = chains.first_mut() {
            if chain.is_upper != is_upper {
                self.fan(chain, vertex);
                *chain = Chain { is_upper, ..Chain::at(chain.last()) };
            }
            while let Some(&pair) = chain.vertices.last_chunk() {
                let triangle = chain.triangle(pair, vertex);
                let [from, to, apex] = triangle.map(|corner| self.points[corner]);
                if (Edge { from, to }).side(apex).is_le() {
                    break;
                }
                self.triangles.push(triangle);
                chain.vertices.pop();
            }
            chain.vertices.push(vertex);
        }
        chains
    }

    fn fan(&mut self, chain: &Chain, vertex: usize) {
        self.triangles.extend(chain.vertices.array_windows().map(|&pair| chain.triangle(pair, vertex)));
    }
}

/// The chains below and above a vertex in the middle of a region. They part at the last vertex passed.
fn split(mut chains: Vec<Chain>) -> [Vec<Chain>; 2] {
    if let [only] = &chains[..] {
        chains.insert(only.is_upper.into(), Chain::at(only.last()));
    }
    let upper = Vec::from_iter(chains.pop());
    [chains, upper]
}
