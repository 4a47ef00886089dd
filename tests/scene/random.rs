//! Seeded makers of matrices, shapes, scenes and buildings.

use glstack::cgmath::{Matrix4, Point3, point3};
use glstack::math::transform::{rotation, scaling, translation};
use glstack::mesh::Mesh;
use glstack::scene::{Cells, EdgeId, Material, Node, NodeId, Scene};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub struct Random(TestRng);

impl Random {
    pub fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    pub fn from_number(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit
    }

    pub fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * (self.0.next_u32() >> 8) as f32 / (1 << 24) as f32
    }

    pub fn point(&mut self, reach: f32) -> Point3<f32> {
        [(); 3].map(|()| self.between(-reach, reach)).into()
    }

    pub fn color(&mut self) -> [f32; 3] {
        [(); 3].map(|()| self.between(0.2, 1.0))
    }

    /// A move and a turn, often with an uneven scale, a mirror or a shear.
    pub fn matrix(&mut self, reach: f32) -> Matrix4<f32> {
        let (to, axis) = (self.point(reach), self.point(1.0));
        let rigid =
            translation(to.x, to.y, to.z) * rotation(self.between(0.0, 360.0), axis.x, axis.y, axis.z);
        let mut stretch = scaling(1, 1, 1);
        match self.below(4) {
            0 => stretch = scaling(self.between(0.3, 2.0), self.between(0.3, 2.0), self.between(-2.0, -0.3)),
            1 => (stretch.y.x, stretch.z.x) = (self.between(-1.5, 1.5), self.between(-1.5, 1.5)),
            _ => {}
        }
        rigid * stretch
    }

    /// A few loose triangles, off centre.
    pub fn mesh(&mut self) -> Mesh {
        let center = self.point(1.0);
        let positions = (0..9).map(|_| self.point(1.0).zip(center, |a, b| a + b)).collect();
        Mesh::new(positions, vec![[0, 1, 2], [3, 4, 5], [6, 7, 8]]).unwrap()
    }
}

/// `GLSTACK_TEST_SEED` and `GLSTACK_TEST_COUNT` choose others.
pub fn seeds(usual_count: u64) -> std::ops::Range<u64> {
    let number = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().expect("a number"));
    let first = number("GLSTACK_TEST_SEED", 0);
    first..first + number("GLSTACK_TEST_COUNT", usual_count)
}

pub fn cube() -> Mesh {
    let corners = (0..8).map(|i| point3(i & 1, i >> 1 & 1, i >> 2).map(|bit| bit as f32 - 0.5)).collect();
    let quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    Mesh::new(corners, quads.iter().flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]]).collect()).unwrap()
}

/// What the test knows of a node, to draw or pick it the plain way.
pub struct Known {
    pub id: NodeId,
    pub mesh: Option<Mesh>,
    pub color: Option<[f32; 3]>,
    pub only_child: Option<usize>,
}

/// A DAG of shared models, groups and switches, with one flat group of many children.
pub struct World {
    pub scene: Scene,
    /// Edges lead from earlier nodes to later ones.
    pub nodes: Vec<Known>,
    edges: Vec<EdgeId>,
}

const GROUPS: usize = 8;

impl World {
    pub fn new(random: &mut Random) -> Self {
        let mut scene = Scene::new();
        let mut nodes = vec![Known { id: scene.root(), mesh: None, color: None, only_child: None }];
        for i in 1..GROUPS + 6 {
            let mesh = (i >= GROUPS || random.below(4) == 0).then(|| random.mesh());
            let only_child = (mesh.is_none() && random.below(4) == 0).then(|| random.below(2));
            let color = (random.below(2) == 0).then(|| random.color());
            let node = match (&mesh, only_child) {
                (Some(mesh), _) => Node::model(mesh),
                (_, Some(shown)) => Node::switch(shown),
                _ => Node::group(),
            };
            let id = scene.add("", node);
            scene.set_material(id, color.map(Material::new)).unwrap();
            nodes.push(Known { id, mesh, color, only_child });
        }
        let mut world = Self { scene, nodes, edges: Vec::new() };
        (0..40).for_each(|_| world.grow(0, random));
        (0..20).for_each(|i| world.grow(1 + i % (GROUPS - 1), random));
        world
    }

    fn grow(&mut self, parent: usize, random: &mut Random) {
        let child = parent + 1 + random.below(self.nodes.len() - parent - 1);
        let transform = random.matrix(if parent == 0 { 20.0 } else { 3.0 });
        self.edges.push(self.scene.attach(self.nodes[parent].id, self.nodes[child].id, transform).unwrap());
    }

    /// One edit of any kind.
    pub fn edit(&mut self, random: &mut Random) {
        let edge = random.below(self.edges.len());
        match random.below(6) {
            0 => self.grow(random.below(GROUPS), random),
            1 => self.scene.detach(self.edges.swap_remove(edge)).unwrap(),
            2 => self.scene.reparent(self.edges[edge], self.nodes[0].id).unwrap(),
            3 => {
                let known = &mut self.nodes[GROUPS + random.below(6)];
                let mesh = known.mesh.insert(random.mesh());
                self.scene.replace(known.id, Node::model(&*mesh)).unwrap();
                known.color = None;
            }
            _ => self.scene.set_transform(self.edges[edge], random.matrix(12.0)).unwrap(),
        }
    }

    /// The edges that are shown under a node, with the nodes they lead to.
    pub fn shown(&self, known: &Known) -> Vec<(EdgeId, &Known)> {
        let edges = self.scene.children(known.id).unwrap().enumerate();
        let shown = edges.filter(|(i, _)| known.only_child.is_none_or(|only| only == *i));
        let child = |edge| self.nodes.iter().find(|node| Ok(node.id) == self.scene.child(edge)).unwrap();
        shown.map(|(_, edge)| (edge, child(edge))).collect()
    }
}

/// Rooms of side 4 on a grid, some with a door or a hatch to the next.
pub struct Building {
    pub plan: Cells,
    pub size: [usize; 3],
    /// For each room and axis, the opening in its upper side: corners within that side.
    pub openings: Vec<[Option<[[f32; 2]; 2]>; 3]>,
}

impl Building {
    pub fn new(size: [usize; 3], random: &mut Random) -> Self {
        let mut building = Self { plan: Cells::new(), size, openings: Vec::new() };
        let rooms = size.iter().product();
        for room in 0..rooms {
            let corner = building.corner(room);
            building.plan.add_cell(corner, corner.map(|x| x + 4.0)).unwrap();
        }
        for room in 0..rooms {
            let openings = [0, 1, 2].map(|axis| {
                let next = building.next(room, axis, true).filter(|_| random.below(4) > 0)?;
                let low = [(); 2].map(|()| random.between(0.1, 2.0));
                let opening = [low, low.map(|x| x + random.between(0.5, 1.9))];
                let [a, b] = opening.map(|within| building.on_side(room, axis, 4.0, within));
                building.plan.add_portal(room, next, a, b).unwrap();
                Some(opening)
            });
            building.openings.push(openings);
        }
        building
    }

    pub fn corner(&self, room: usize) -> [f32; 3] {
        let [x, y, _] = self.size;
        [room % x, room / x % y, room / x / y].map(|step| 4.0 * step as f32)
    }

    pub fn next(&self, room: usize, axis: usize, up: bool) -> Option<usize> {
        let stride: usize = self.size[..axis].iter().product();
        let step = room / stride % self.size[axis];
        if up {
            (step + 1 < self.size[axis]).then(|| room + stride)
        } else {
            (step > 0).then(|| room - stride)
        }
    }

    pub fn on_side(&self, room: usize, axis: usize, along: f32, within: [f32; 2]) -> [f32; 3] {
        let mut point = self.corner(room);
        for (i, offset) in [along, within[0], within[1]].into_iter().enumerate() {
            point[(axis + i) % 3] += offset;
        }
        point
    }

    pub fn point_in(&self, room: usize, random: &mut Random) -> [f32; 3] {
        self.corner(room).map(|x| x + random.between(0.0, 4.0))
    }
}
