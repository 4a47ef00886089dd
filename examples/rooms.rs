//! Occlusion culling in a gallery of 64 rooms. The picture is the same with every kind of culling,
//! and the map shows what each one draws.
//!
//! C changes the culling. The arrows walk, through walls too, Space goes back to the tour, and Esc quits.
//! B swaps the gallery for one with crooked walls, where a BSP tree finds what can be seen.

use glstack::math::transform::{IDENTITY, rotation, scaling, translation};
use glstack::prelude::*;
use glstack::scene::{Bsp, Cells, Culling, Material, Node, Scene, View, Visit};

const SIDE: usize = 8;
const ROOM: f32 = 6.0;
const HEIGHT: f32 = 3.2;
const DOOR: [f32; 2] = [1.6, 2.3];
const PAINTS: [[f32; 3]; 5] =
    [[0.9, 0.55, 0.45], [0.95, 0.85, 0.55], [0.55, 0.78, 0.62], [0.52, 0.68, 0.9], [0.78, 0.65, 0.88]];

/// How far along its wall the door is, from room (x, z) to the next along the x axis (0) or z axis (1).
fn door(room: [usize; 2], axis: usize) -> Option<f32> {
    let (along, across) = (room[axis], room[1 - axis]);
    let on_tour = [2, 5].contains(&across) && (2..5).contains(&along);
    let place = if on_tour {
        Some(3.0)
    } else {
        [Some(1.2), None, Some(4.8), Some(1.2), Some(4.8)][(along * 2 + across * 3 + axis) % 5]
    };
    place.filter(|_| along + 1 < SIDE)
}

/// One side of a room, along x at z = 0. It is half a wall: the next room has the other half.
fn draw_wall(gl: &mut Gl, door: Option<f32>) {
    let (left, right) = door.map_or((ROOM, ROOM), |middle| (middle - DOOR[0] / 2.0, middle + DOOR[0] / 2.0));
    for (from, to, bottom) in [(0.0, left, 0.0), (left, right, DOOR[1]), (right, ROOM, 0.0)] {
        if from < to {
            gl.with_matrix(|gl| {
                gl.translate((from + to) / 2.0, (bottom + HEIGHT) / 2.0, 0);
                gl.scale(to - from, HEIGHT - bottom, 0.1);
                gl.solid_cube(1);
            });
        }
    }
}

fn plan() -> glstack::Result<Cells> {
    let mut plan = Cells::new();
    for cell in 0..SIDE * SIDE {
        let [x, z] = [cell % SIDE, cell / SIDE].map(|step| step as f32 * ROOM);
        plan.add_cell([x, -0.1, z], [x + ROOM, HEIGHT + 0.1, z + ROOM])?;
    }
    for cell in 0..SIDE * SIDE {
        let (room, half) = ([cell % SIDE, cell / SIDE], DOOR[0] / 2.0);
        let [x, z] = room.map(|step| step as f32 * ROOM);
        if let Some(at) = door(room, 0) {
            plan.add_portal(
                cell,
                cell + 1,
                [x + ROOM, 0.0, z + at - half],
                [x + ROOM, DOOR[1], z + at + half],
            )?;
        }
        if let Some(at) = door(room, 1) {
            plan.add_portal(
                cell,
                cell + SIDE,
                [x + at - half, 0.0, z + ROOM],
                [x + at + half, DOOR[1], z + ROOM],
            )?;
        }
    }
    Ok(plan)
}

fn build(gl: &mut Gl) -> glstack::Result<Scene> {
    let mut scene = Scene::new();
    let gallery = scene.add("gallery", Node::cells(plan()?));
    scene.attach(scene.root(), gallery, IDENTITY)?;

    let cube = gl.record(|gl| gl.solid_cube(1));
    let [floor, ceiling, plinth] = [[0.42, 0.36, 0.32], [1.0; 3], [0.92; 3]]
        .map(|color| scene.add("", Node::model(&cube).material(Material::new(color))));
    let gold = Material::new([0.9, 0.65, 0.2]).specular([1.0, 0.9, 0.7], 30);
    let exhibits = [
        gl.record(|gl| gl.solid_teapot(0.42)),
        gl.record(|gl| gl.solid_torus(0.09, 0.24, 12, 24)),
        gl.record(|gl| gl.solid_sphere(0.33, 24, 12)),
    ];
    let exhibits = exhibits.map(|shape| scene.add("exhibit", Node::model(shape).material(gold.clone())));

    for cell in 0..SIDE * SIDE {
        let (x, z) = (cell % SIDE, cell / SIDE);
        let room = scene.add("room", Node::group().material(Material::new(PAINTS[(x + 2 * z) % 5])));
        scene.attach(gallery, room, translation(x as f32 * ROOM, 0, z as f32 * ROOM))?;
        let turned = rotation(-90, 0, 1, 0);
        let walls = [
            (z.checked_sub(1).and_then(|z| door([x, z], 1)), translation(0, 0, 0.05)),
            (door([x, z], 1), translation(0, 0, ROOM - 0.05)),
            (x.checked_sub(1).and_then(|x| door([x, z], 0)), translation(0.05, 0, 0) * turned),
            (door([x, z], 0), translation(ROOM - 0.05, 0, 0) * turned),
        ];
        for (door, place) in walls {
            let wall = scene.add("wall", Node::model(gl.record(|gl| draw_wall(gl, door))));
            scene.attach(room, wall, place)?;
        }
        scene.attach(room, floor, translation(3, -0.05, 3) * scaling(ROOM, 0.1, ROOM))?;
        scene.attach(room, ceiling, translation(3, HEIGHT + 0.05, 3) * scaling(ROOM, 0.1, ROOM))?;
        for (i, at) in [1.7, 4.3].into_iter().enumerate() {
            scene.attach(room, plinth, translation(at, 0.45, ROOM - at) * scaling(0.6, 0.9, 0.6))?;
            scene.attach(
                room,
                exhibits[(cell + i) % 3],
                translation(at, 1.22, ROOM - at) * rotation(cell * 40, 0, 1, 0),
            )?;
        }
    }
    Ok(scene)
}

/// Rooms that are not boxes, as bare polygons. No cells or portals are given.
#[derive(Default)]
struct Crooked {
    quads: Vec<([[f32; 3]; 4], [f32; 3])>,
    tree: Bsp,
}

impl Crooked {
    fn new() -> glstack::Result<Self> {
        let post = |[x, z]: [usize; 2]| {
            let shift = |seed: usize| [-0.9, 0.6, -0.3, 0.9, -0.6][seed % 5];
            [x as f32 * ROOM + shift(x + 2 * z), z as f32 * ROOM + shift(2 * x + z + 1)]
        };
        let (low, high) = (-1.0, SIDE as f32 * ROOM + 1.0);
        let level = |y| [[low, y, low], [low, y, high], [high, y, high], [high, y, low]];
        let mut quads = vec![(level(0.0), [0.33, 0.28, 0.25]), (level(HEIGHT), [0.7; 3])];
        for (line, step, axis) in (0..(SIDE + 1) * SIDE * 2).map(|i| (i / 2 / SIDE, i / 2 % SIDE, i % 2)) {
            let place = |line, step| if axis == 0 { [line, step] } else { [step, line] };
            let (a, b) = (post(place(line, step)), post(place(line, step + 1)));
            let at = |u: f32, y| [a[0] + (b[0] - a[0]) * u / ROOM, y, a[1] + (b[1] - a[1]) * u / ROOM];
            let door = line.checked_sub(1).and_then(|line| door(place(line, step), axis));
            let middle = door.unwrap_or(ROOM / 2.0);
            let (across, up) = ([0.0, middle - 0.9, middle + 0.9, ROOM], [-0.1, DOOR[1], HEIGHT + 0.1]);
            let paint = PAINTS[(line + 2 * step) % 5].map(|part| part * [0.9, 0.7][axis]);
            // Six panels that meet corner to corner, of which one may be the doorway.
            for (i, j) in (0..6).map(|i| (i % 3, i / 3)).filter(|&panel| door.is_none() || panel != (1, 0)) {
                let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)];
                quads.push((corners.map(|(i, j)| at(across[i], up[j])), paint));
            }
        }
        Ok(Self { tree: Bsp::new(quads.iter().map(|&(corners, _)| corners))?, quads })
    }

    /// Draws what may be seen, and returns which polygons those are.
    fn draw(&self, gl: &mut Gl) -> Vec<usize> {
        gl.with_attrib(GL_ENABLE_BIT, |gl| {
            gl.enable(GL_DEPTH_TEST);
            let seen = self.tree.visible(gl);
            gl.begin(GL_QUADS);
            for (corners, paint) in seen.iter().map(|&quad| self.quads[quad]) {
                gl.color3v(paint);
                corners.into_iter().for_each(|corner| gl.vertex3v(corner));
            }
            gl.end();
            seen
        })
    }

    /// The feet of the walls as lines for the map, bright where they are drawn.
    fn draw_walls(&self, gl: &mut Gl, seen: &[usize]) {
        for (quad, ([a, b, ..], _)) in self.quads.iter().enumerate().filter(|(_, quad)| quad.0[0][1] < 0.0) {
            gl.color3v(if seen.contains(&quad) { [0.4, 0.8, 1.0] } else { [0.3, 0.3, 0.35] });
            gl.vertex2(a[0], a[2]);
            gl.vertex2(b[0], b[2]);
        }
    }
}

/// Where the tour is, as x and z, after going this far round its square.
fn tour(distance: f32) -> [f32; 2] {
    let leg = |start: f32| (distance.rem_euclid(12.0 * ROOM) - start * ROOM).clamp(0.0, 3.0 * ROOM);
    [2.5 * ROOM + leg(0.0) - leg(6.0), 2.5 * ROOM + leg(3.0) - leg(9.0)]
}

#[derive(Default)]
struct Gallery {
    scene: Scene,
    view: View,
    crooked: Option<Crooked>,
    position: [f32; 2],
    /// In radians, from the x axis towards z.
    heading: f32,
    walking: bool,
}

impl Gallery {
    /// Draws the scene and its map, and returns a caption.
    fn draw_gallery(&mut self, gl: &mut Gl) -> String {
        let (counts, drawn) = gl.with_attrib(GL_ENABLE_BIT, |gl| {
            for switch in [GL_DEPTH_TEST, GL_CULL_FACE, GL_LIGHTING, GL_NORMALIZE] {
                gl.enable(switch);
            }
            for (light, direction) in [(GL_LIGHT0, [-3, 4, -1, 0]), (GL_LIGHT1, [2, -2, 3, 0])] {
                gl.enable(light);
                gl.light(light, GL_POSITION, direction);
            }
            (self.view.draw(gl, &self.scene), self.view.visible(gl, &self.scene).unwrap_or_default())
        });
        self.draw_map(gl, &drawn, &[]);
        let cells = if counts.cells() > 0 { format!(" in {} cells", counts.cells()) } else { String::new() };
        format!("{:?}: {} models{cells}", self.view.culling(), counts.models())
    }

    /// The plan from above, with what is drawn lit up.
    fn draw_map(&self, gl: &mut Gl, drawn: &[Visit], seen: &[usize]) {
        let ((width, height), extent) = (gl.size(), SIDE as f32 * ROOM);
        let side = height * 2 / 5;
        gl.viewport(width - side - 10, height - side - 10, side, side);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.ortho_2d(-0.5, extent + 0.5, extent + 0.5, -0.5);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        gl.color3(0.08, 0.09, 0.12);
        gl.rect(-1, -1, extent + 1.0, extent + 1.0);

        gl.color3(0.25, 0.45, 0.7);
        for visit in drawn.iter().filter(|visit| self.scene.name(visit.node()) == Ok("exhibit")) {
            let at = visit.local_to_world().w;
            gl.rect(at.x - 0.8, at.z - 0.8, at.x + 0.8, at.z + 0.8);
        }
        gl.color3(0.75, 0.75, 0.8);
        gl.begin(GL_LINES);
        if let Some(crooked) = &self.crooked {
            crooked.draw_walls(gl, seen);
        } else {
            for (cell, axis) in (0..SIDE * SIDE).flat_map(|cell| [(cell, 0), (cell, 1)]) {
                let room = [cell % SIDE, cell / SIDE];
                let gap = door(room, axis).map_or([ROOM; 2], |at| [at - DOOR[0] / 2.0, at + DOOR[0] / 2.0]);
                for along in [0.0, gap[0], gap[1], ROOM] {
                    let [x, z] = if axis == 0 { [ROOM, along] } else { [along, ROOM] };
                    gl.vertex2(room[0] as f32 * ROOM + x, room[1] as f32 * ROOM + z);
                }
            }
        }
        gl.end();

        gl.translate(self.position[0], self.position[1], 0);
        gl.rotate(self.heading.to_degrees(), 0, 0, 1);
        gl.color3(1, 0.8, 0.2);
        gl.with_primitive(GL_TRIANGLES, |gl| {
            [[0, 0], [2, -2], [2, 2]].into_iter().for_each(|corner| gl.vertex2v(corner))
        });
        gl.viewport(0, 0, width, height);
    }
}

impl App for Gallery {
    fn init(&mut self, gl: &mut Gl) {
        self.scene = build(gl).expect("every door is in a wall");
        gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.45, 0.45, 0.45, 1.0]);
        gl.light(GL_LIGHT0, GL_DIFFUSE, [0.45, 0.45, 0.42, 1.0]);
        gl.light(GL_LIGHT1, GL_DIFFUSE, [0.45, 0.45, 0.5, 1.0]);
    }

    fn display(&mut self, gl: &mut Gl) {
        if !self.walking {
            let distance = 1.5 * gl.elapsed_seconds() - 1.2;
            let (behind, ahead) = (tour(distance - 0.5), tour(distance + 3.0));
            (self.position, self.heading) =
                (tour(distance), (ahead[1] - behind[1]).atan2(ahead[0] - behind[0]));
        }
        let ([x, z], (width, height)) = (self.position, gl.size());
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(60, width as f32 / height as f32, 0.1, 80);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        gl.look_at(x, 1.6, z, x + self.heading.cos(), 1.55, z + self.heading.sin(), 0, 1, 0);

        let caption = if let Some(crooked) = &self.crooked {
            let seen = crooked.draw(gl);
            self.draw_map(gl, &[], &seen);
            format!("BSP tree: {} of {} polygons", seen.len(), crooked.quads.len())
        } else {
            self.draw_gallery(gl)
        };
        gl.color3(0.05, 0.05, 0.08);
        gl.window_pos2(12, height - 26);
        gl.bitmap_string(GLUT_BITMAP_HELVETICA_18, caption);
        gl.window_pos2(12, height - 44);
        gl.bitmap_string(GLUT_BITMAP_HELVETICA_12, "C: culling    arrows: walk    Space: tour    Esc: quit");
        gl.swap_buffers();
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        match (key.to_ascii_lowercase(), self.view.culling()) {
            ('c', Culling::Portals) => self.view.set_culling(Culling::VisibleSets),
            ('c', Culling::VisibleSets) => self.view.set_culling(Culling::Frustum),
            ('c', Culling::Frustum) => self.view.set_culling(Culling::Off),
            ('c', _) => self.view.set_culling(Culling::Portals),
            ('b', _) if self.crooked.is_some() => self.crooked = None,
            ('b', _) => self.crooked = Some(Crooked::new().expect("the walls are flat and convex")),
            (' ', _) => self.walking = false,
            ('\x1b', _) => gl.leave_main_loop(),
            _ => {}
        }
    }

    fn special(&mut self, _: &mut Gl, key: SpecialKey, _: i32, _: i32) {
        let (turn, step) = match key {
            GLUT_KEY_LEFT => (-0.08, 0.0),
            GLUT_KEY_RIGHT => (0.08, 0.0),
            GLUT_KEY_UP => (0.0, 0.25),
            GLUT_KEY_DOWN => (0.0, -0.25),
            _ => return,
        };
        self.walking = true;
        self.heading += turn;
        self.position[0] += step * self.heading.cos();
        self.position[1] += step * self.heading.sin();
    }

    fn idle(&mut self, gl: &mut Gl) {
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    Window::new("rooms").size(800, 500).run(Gallery::default())
}
