//! OBJ and MTL files as people save them.

use std::fs;
use std::path::{Path, PathBuf};

use glstack::cgmath::{InnerSpace, Vector3, vec3};
use glstack::mesh::{Material, Mesh, Obj};
use glstack::{ErrorKind, Picture, Result};

const SQUARE: &str = "v 0 0 0\nv 1.5 0 0\nv 1.5 1 0\nv 0 1 0\n";

/// An empty folder of the test's own.
pub fn folder(test: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("obj").join(test);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn load(folder: &Path, content: impl AsRef<[u8]>) -> Result<Obj> {
    fs::write(folder.join("model.obj"), content).unwrap();
    Obj::load(folder.join("model.obj"))
}

/// Twice the area of each triangle, along its normal.
fn areas(mesh: &Mesh) -> Vec<Vector3<f32>> {
    let corners = mesh.triangles().iter().map(|corners| corners.map(|i| mesh.positions()[i as usize]));
    corners.map(|[a, b, c]| (b - a).cross(c - a)).collect()
}

#[test]
fn one_square_saved_in_many_ways() {
    let folder = folder("ways");
    let plain = format!("{SQUARE}f 1 2 3 4\n");
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{plain}").encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    let ways: [Vec<u8>; 15] = [
        plain.replace('\n', "\r\n").into(),
        plain.replace('\n', "\r").into(),
        format!("\u{feff}{plain}\u{1a}").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        [b"# caf\xe9\n", plain.as_bytes()].concat(),
        plain.replace(' ', " \t").replace('\n', " # note\n  ").into(),
        plain.replace("1.5", "1,5").into(),
        plain.replace("2 3", "2 \\\n3").into(),
        plain.replace("0\n", "0 0.5 0.5 0.5 1\n").into(),
        plain.replace("v 1.5 1 0", "v 3 2 0 2").into(),
        format!("{SQUARE}f -4 -3 -2 -1").into(),
        format!("f 1 2 3 4\n{SQUARE}").into(),
        format!("{SQUARE}vn 0 0 9\nvn -nan(ind) nan nan\nf 1//1 2//2 3// 4").into(),
        format!("mtllib lost.mtl\n{SQUARE}usemtl gone\ng\nl 1 2\nf 1 2 3 4").into(),
    ];
    for (way, content) in ways.iter().enumerate() {
        let obj = load(&folder, content).unwrap_or_else(|error| panic!("way {way}: {error}"));
        let [part] = obj.parts() else { panic!("way {way}: {obj:?}") };
        assert_eq!(areas(part.mesh()), [vec3(0.0, 0.0, 1.5); 2], "way {way}");
        assert_eq!(part.mesh().normals(), [Vector3::unit_z(); 4], "way {way}");
        assert_eq!((part.mesh().tex_coords(), part.material()), (None, None));
        assert_eq!(obj.warnings().len(), if way == 14 { 2 } else { 0 }, "way {way}");
    }
}

#[test]
fn a_concave_face_keeps_its_shape_from_any_first_corner() {
    let folder = folder("concave");
    let comb = [
        (0, 0),
        (2, 0),
        (5, 0),
        (5, 3),
        (4, 3),
        (4, 1),
        (3, 1),
        (3, 3),
        (2, 3),
        (2, 1),
        (1, 1),
        (1, 3),
        (0, 3),
    ];
    let vertices: String = comb.iter().map(|(y, z)| format!("v 7 {y} {z}\n")).collect();
    for first in 0..comb.len() {
        let face: String = (0..comb.len()).map(|i| format!(" {}", (first + i) % comb.len() + 1)).collect();
        let areas = areas(load(&folder, format!("{vertices}f{face}")).unwrap().parts()[0].mesh());
        assert!(areas.iter().all(|area| area.x >= 0.0), "from {first}");
        assert_eq!(areas.iter().map(|area| area.x).sum::<f32>(), 22.0);
    }
}

#[test]
fn missing_normals_follow_smoothing_groups_or_else_creases() {
    let folder = folder("normals");
    let ridge_is_smooth = |height: f32, smoothing: &str| {
        let roof = format!(
            "v -1 0 0\nv 0 {height} 1\nv 0 {height} -1\nv 1 0 0\nvt 0 0\nvt 1\n{smoothing}\nf 1/1 2/1 3/1\nf 4/2 3/2 2/2"
        );
        let obj = load(&folder, roof).unwrap();
        let mesh = obj.parts()[0].mesh();
        assert_eq!(mesh.tex_coords().unwrap()[3], [1.0, 0.0]);
        (mesh.normals()[1] - Vector3::unit_y()).magnitude() < 1e-6
    };
    assert!(ridge_is_smooth(0.2, "") && !ridge_is_smooth(1.0, ""));
    assert!(ridge_is_smooth(1.0, "s 1") && !ridge_is_smooth(0.2, "s off"));
}

#[test]
fn materials_and_textures_are_found_from_windows_paths() {
    let folder = folder("materials");
    let picture = Picture::from_rgba(1, 1, vec![9, 8, 7, 255]).unwrap();
    fs::create_dir(folder.join("maps")).unwrap();
    picture.save_png(folder.join("maps/old wood.png")).unwrap();
    let library = "\u{feff}newmtl Material #1\r\n\tKa 1 1 1\r\n\tKd 1 0 0\r\n\tKs 0.5\r\n\tNs 900\r\n\tTr 0.25\r\n\tKe 1 2\r\n\
                   newmtl wood\r\nKd 0 0 0\r\nmap_kd -s 1 1 1 -clamp on C:\\Users\\me\\Maps\\Old Wood.PNG\r\n\
                   newmtl bare\r\nmap_Kd ..\\lost.png\r\n";
    fs::write(folder.join("my things.mtl"), library).unwrap();
    let uses =
        ["Material #1", "wood", "bare", "unknown"].map(|name| format!("usemtl\t{name}\nf 1 2 3\n")).concat();
    let obj = load(&folder, format!("{SQUARE}o box\n{uses}mtllib .\\My Things.mtl")).unwrap();

    let expected = [
        Some(Material::new([1, 0, 0]).specular([0.5; 3], 128).opacity(0.75)),
        Some(Material::new([1, 1, 1]).picture(picture)),
        Some(Material::new([0.8; 3])),
        None,
    ];
    assert_eq!(obj.parts().iter().map(|part| part.material().cloned()).collect::<Vec<_>>(), expected);
    assert!(obj.parts().iter().all(|part| part.name() == "box"));
    assert_eq!(obj.warnings().len(), 3);
    for (warning, cause) in obj.warnings().iter().zip(["line 7, `Ke 1 2`", "lost.png", "`unknown`"]) {
        assert!(warning.contains(cause), "{warning}");
    }
}

#[test]
fn a_damaged_file_is_refused_with_its_line() {
    let folder = folder("damaged");
    let damage = [
        ("f 1 2 9", "line 5 uses vertex 9, but the file has 4"),
        ("v 1e30 0 0 1e-30", "too near 0"),
        ("f 0 1 2", "line 5, `f 0 1 2`: vertices are numbered from 1"),
        ("f -1 -2 -5", "vertex -5 counts back"),
        ("f 1 2 99999999999999999999", "is not the number of a vertex"),
        ("f 1/1/1/1 2 3", "is not the number of a normal"),
        ("v 1 2", "line 5, `v 1 2`: a vertex is three numbers"),
        ("v 1 2 1e99", "`1e99` is not a number"),
        ("v 1, 2, 3", "`1,` is not a number"),
        ("v 1 2 1.#INF", "infinite"),
        ("", "no faces"),
        ("\0\u{1}binary", "not text"),
    ];
    for (line, reason) in damage {
        let error = load(&folder, format!("{SQUARE}{line}")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Format);
        assert!(error.to_string().contains(reason) && error.to_string().contains("model.obj"), "{error}");
    }
    assert_eq!(Obj::load(folder.join("absent.obj")).unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(Obj::load(&folder).unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn faces_may_number_normals_and_texture_coordinates_that_are_not_there() {
    let folder = folder("stripped");
    for face in ["f 1/1/1 2/2/2 3/3/2000000000", "f 1/-3/-3 2/-2/-2 3/-1/-1"] {
        let obj = load(&folder, format!("{SQUARE}{face}")).unwrap();
        let mesh = obj.parts()[0].mesh();
        assert_eq!((mesh.normals(), mesh.tex_coords()), (&[Vector3::unit_z(); 3][..], None));
        assert!(obj.warnings()[0].contains("line 5 uses texture") && obj.warnings()[1].contains("computed"));
    }
    let obj = load(&folder, format!("{SQUARE}vn 1 0 0\nf 1//1 2//2 3//1")).unwrap();
    assert_eq!(obj.parts()[0].mesh().normals(), [Vector3::unit_x(), Vector3::unit_z(), Vector3::unit_x()]);
}

#[test]
fn vertex_colours_run_to_1_or_to_255() {
    let folder = folder("colours");
    fs::write(folder.join("model.mtl"), "newmtl blue\nKd 0 0 1").unwrap();
    let colors = |[a, b, c]: [&str; 3]| {
        let text = format!("mtllib model.mtl\nusemtl blue\nv 0 0 0 {a}\nv 1 0 0 {b}\nv 0 1 0 {c}\nf 3 1 2");
        load(&folder, text).unwrap().parts()[0].mesh().colors().map(<[_]>::to_vec)
    };
    let wanted = Some(vec![[0.0, 0.0, 1.0], [1.0, 0.0, 0.0], [0.0, 0.2, 0.0]]);
    assert_eq!(colors(["1.001 0 0", "0 0.2 0", "0 0 1"]), wanted);
    assert_eq!(colors(["255 0 0 255", "0 51 0 255", "0 0 255 255"]), wanted);
    assert_eq!(colors(["1 0 0", "0 0.2 0", ""]), wanted);
    assert_eq!(colors(["0.75 0.75 0.75"; 3]), None);
}

/// Around (`x`, 0, 0). Each face is a part, with vertices of its own.
fn tetrahedron(x: i32, size: i32, outward: bool, normals: i32) -> String {
    let corners = [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]];
    let mut text = String::new();
    for (number, face) in [[0, 1, 2], [0, 3, 1], [0, 2, 3], [1, 3, 2]].into_iter().enumerate() {
        for [a, b, c] in face.map(|corner| corners[corner]) {
            text += &format!("v {} {} {}\n", x + size * a, size * b, size * c);
            text += &format!("vn {} {} {}\n", normals * a, normals * b, normals * c);
        }
        text +=
            &format!("g {number}\nf -3//-3 {}\n", if outward { "-2//-2 -1//-1" } else { "-1//-1 -2//-2" });
    }
    text
}

#[test]
fn a_solid_that_is_inside_out_is_turned_and_a_room_is_not() {
    let folder = folder("winding");
    // Whether the first face, which lies towards (1, 1, -1), looks that way; and the count of warnings.
    let outcome = |text: String| {
        let obj = load(&folder, text).unwrap();
        let mesh = obj.parts()[0].mesh();
        assert!(areas(mesh)[0].dot(mesh.normals()[0]) > 0.0);
        (areas(mesh)[0].x > 0.0, obj.warnings().len())
    };
    assert_eq!(outcome(tetrahedron(50, 1, true, 0)), (true, 0));
    assert_eq!(outcome(tetrahedron(50, 1, false, 0)), (true, 1));
    assert_eq!(outcome(tetrahedron(0, 1, false, 1)), (true, 1));
    assert_eq!(outcome(tetrahedron(0, 1, false, 0) + &tetrahedron(9, 1, true, 0)), (true, 1));
    assert_eq!(outcome(tetrahedron(0, 1, false, -1)), (false, 0));
    assert_eq!(outcome(tetrahedron(0, 9, false, 0) + &tetrahedron(0, 1, true, 0)), (false, 0));
    let bowl = tetrahedron(0, 1, false, 0).rsplit_once("g 3").unwrap().0.to_owned();
    assert_eq!(outcome(bowl), (false, 0));
}

fn strip(pixels: &[[u8; 4]]) -> Picture {
    Picture::from_rgba(pixels.len() as i32, 1, pixels.concat()).unwrap()
}

/// A triangle with the texture coordinate (1, 1), in a white material with these lines.
fn with_material(folder: &Path, lines: &str) -> Obj {
    fs::write(folder.join("model.mtl"), format!("newmtl m\nKd 1 1 1\n{lines}")).unwrap();
    let obj = load(folder, format!("mtllib model.mtl\n{SQUARE}vt 1 1\nusemtl m\nf 1/1 2/1 3/1")).unwrap();
    assert!(obj.warnings().is_empty(), "{lines}: {:?}", obj.warnings());
    obj
}

#[test]
fn maps_give_holes_and_relief() {
    let folder = folder("maps");
    let save = |name: &str, pixels: &[[u8; 4]]| {
        strip(pixels).save_png(folder.join(name)).unwrap();
        strip(pixels)
    };
    let leaf = save("leaf.png", &[[0, 99, 0, 255], [0, 99, 0, 0]]);
    let green = save("green.png", &[[0, 99, 0, 255]]);
    let mask = save("mask.png", &[[255; 4], [0, 0, 0, 255]]);
    let gray = save("gray.png", &[[201, 201, 201, 255]]);
    let normals = save("normals.png", &[[128, 128, 255, 255], [200, 128, 230, 255]]);
    let white = || Material::new([1, 1, 1]);
    let foliage = || white().picture(leaf.clone()).cutout(0.5);
    let cases = [
        ("map_Kd leaf.png", foliage()),
        ("d 0\nmap_Kd leaf.png", foliage()),
        ("d 0\nmap_Kd leaf.png\nmap_d leaf.png", foliage()),
        ("map_Kd green.png\nmap_d mask.png", foliage()),
        ("map_Kd green.png\nmap_d leaf.png", foliage()),
        ("map_Kd green.png\nmap_d -imfchan r mask.png", foliage()),
        ("map_d mask.png", white().picture(strip(&[[255; 4], [255, 255, 255, 0]])).cutout(0.5)),
        ("d 0\nmap_Kd green.png\nmap_d green.png", white().picture(green)),
        ("d 0.4\nmap_Kd leaf.png", white().picture(leaf.clone()).opacity(0.4)),
        ("map_Kd green.png\nmap_d gray.png", white().picture(strip(&[[0, 99, 0, 201]])).opacity(0.999)),
        ("d 0", white().opacity(0)),
        ("norm normals.png\nbump mask.png", white().normal_map(normals.clone())),
        ("map_Bump -bm 1.000000 normals.png", white().normal_map(normals)),
        ("map_bump gray.png", white().bump_map(gray, 0.02)),
        ("bump mask.png -bm 2", white().bump_map(mask, 0.04)),
        ("bump -bm 0 mask.png", white()),
    ];
    for (lines, wanted) in cases {
        assert_eq!(with_material(&folder, lines).parts()[0].material(), Some(&wanted), "{lines}");
    }
}

#[test]
fn options_may_stand_on_either_side_of_a_maps_name() {
    let folder = folder("options");
    strip(&[[9; 4]]).save_png(folder.join("2 oak - copy.png")).unwrap();
    let cases = [
        ("-colorspace sRGB -type sphere -mm 0 1 -blendu off @", [1.0, 1.0]),
        ("-s 2 3 1 -o 0.5 -1 0 @", [2.5, 2.0]),
        ("@ -s 4 -clamp on", [4.0, 1.0]),
        ("-future word \"@\"", [1.0, 1.0]),
    ];
    for (line, wanted) in cases {
        let obj = with_material(&folder, &format!("map_Kd {}", line.replace('@', "2 oak - copy.png")));
        assert!(obj.parts()[0].material().unwrap().texture_picture().is_some(), "{line}");
        assert_eq!(obj.parts()[0].mesh().tex_coords().unwrap()[0], wanted, "{line}");
    }
}
