//! Potentially visible sets.

use glstack::scene::Cells;

use crate::random::{Building, Random};

/// The rooms that a ray passes through until it meets a wall.
fn rooms_along(building: &Building, mut room: usize, from: [f32; 3], to: [f32; 3]) -> Vec<usize> {
    let direction = [0, 1, 2].map(|axis| to[axis] - from[axis]);
    let mut rooms = vec![room];
    loop {
        let corner = building.corner(room);
        let exit = |axis: usize| {
            (corner[axis] + if direction[axis] > 0.0 { 4.0 } else { 0.0 } - from[axis]) / direction[axis]
        };
        let axis = (0..3).min_by(|&a, &b| exit(a).total_cmp(&exit(b))).unwrap();
        let Some(next) = building.next(room, axis, direction[axis] > 0.0) else { return rooms };
        let Some([low, high]) = building.openings[room.min(next)][axis] else { return rooms };
        let within = [1, 2].map(|i| (axis + i) % 3).map(|i| from[i] + exit(axis) * direction[i] - corner[i]);
        if !(0..2).all(|i| (low[i]..=high[i]).contains(&within[i])) {
            return rooms;
        }
        room = next;
        rooms.push(room);
    }
}

#[test]
fn a_set_holds_every_room_that_a_ray_reaches() {
    let (mut claimed, mut reached) = (0, 0);
    for seed in 0..4 {
        let mut random = Random::new(seed);
        let building = Building::new([4, 2, 4], &mut random);
        for room in 0..32 {
            let set = building.plan.potentially_visible(room).unwrap();
            let mut seen = std::collections::BTreeSet::new();
            for _ in 0..2000 {
                // Most is seen from close to the walls.
                let mut from = building.point_in(room, &mut random);
                let axis = random.below(3);
                from[axis] = building.corner(room)[axis] + [0.01, 3.99][random.below(2)];
                let to = building.point_in(random.below(32), &mut random);
                seen.extend(rooms_along(&building, room, from, to));
            }
            assert!(seen.iter().all(|room| set.contains(room)), "seed {seed}: {seen:?} but {set:?}");
            (claimed, reached) = (claimed + set.len(), reached + seen.len());
        }
    }
    // Neither side is trivial: rays get far, and a third of all 4,096 pairs of rooms are ruled out.
    assert!(reached > 1000 && claimed < 4096 * 2 / 3, "{claimed} claimed, {reached} reached");
}

#[test]
fn sight_ends_where_doors_do_not_line_up() {
    let visible_from_the_first = |doors: [f32; 3]| {
        let mut plan = Cells::new();
        for x in [0, 4, 8, 12] {
            plan.add_cell([x, 0, 0], [x + 4, 3, 9]).unwrap();
        }
        for (room, z) in doors.into_iter().enumerate() {
            let x = 4.0 * (room + 1) as f32;
            plan.add_portal(room, room + 1, [x, 0.0, z], [x, 2.0, z + 1.0]).unwrap();
        }
        plan.potentially_visible(0).unwrap().to_vec()
    };
    assert_eq!(visible_from_the_first([0.0, 4.0, 8.0]), [0, 1, 2, 3]);
    assert_eq!(visible_from_the_first([0.0, 1.0, 0.0]), [0, 1, 2, 3], "a grazing line counts");
    assert_eq!(visible_from_the_first([0.0, 1.01, 0.0]), [0, 1, 2]);
}

#[test]
fn a_hall_of_cells_with_no_walls_sees_them_all() {
    let mut plan = Cells::new();
    for cell in 0..400 {
        let (x, z) = (cell % 20, cell / 20);
        plan.add_cell([x, 0, z], [x + 1, 1, z + 1]).unwrap();
        for neighbour in [(x > 0).then(|| cell - 1), (z > 0).then(|| cell - 20)].into_iter().flatten() {
            plan.add_portal(cell, neighbour, [0, 0, 0], [20, 1, 20]).unwrap();
        }
    }
    assert_eq!(plan.potentially_visible(0).unwrap().len(), 400);
}

#[test]
fn a_bad_plan_is_refused_with_the_reason() {
    let mut plan = Cells::new();
    let [a, b, far] = [0, 4, 20].map(|x| plan.add_cell([x, 0, 0], [x + 4, 3, 4]).unwrap());
    let refusals = [
        (plan.add_cell([0, 0, 0], [1, 0, 1]).map(drop), "width, height and depth"),
        (plan.add_cell([0.0, f32::NAN, 0.0], [1, 1, 1]).map(drop), "finite"),
        (plan.add_portal(a, 7, [4, 0, 1], [4, 2, 2]), "no cell 7"),
        (plan.add_portal(a, far, [4, 0, 1], [4, 2, 2]), "share no side"),
        (plan.add_portal(a, a, [4, 0, 1], [4, 2, 2]), "share no side"),
        (plan.add_portal(a, b, [3, 0, 1], [3, 2, 2]), "at x = 4"),
        (plan.potentially_visible(3).map(drop), "no cell 3"),
    ];
    for (result, reason) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
    assert_eq!(plan.potentially_visible(a).unwrap(), [a]);
    plan.add_portal(a, b, [4, 0, 1], [4, 2, 2]).unwrap();
    assert_eq!(plan.potentially_visible(a).unwrap(), [a, b]);
}
