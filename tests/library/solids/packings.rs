//! Audits and tables of solids, as jobs.

use std::collections::HashSet;
use std::fs;

use exactfit::cam::{Auditor, SolidAudit, SolidPose};
use exactfit::io::{AnySolution, Reader, SolidWriter};
use exactfit::job::{ErrorKind, Input, Job};
use exactfit::solid::{Mesh, Point, Solid};
use exactfit::{Location, Options, Rational};
use serde_json::json;

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn tetrahedron(corners: [[i32; 3]; 4]) -> Solid {
    let mesh = Mesh::new(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]).unwrap();
    exactfit::solid::Repair::new().apply(&mesh).unwrap().into_solid()
}

/// The audit of some solids, each where it is.
fn audit(solids: &[&Solid], auditor: &Auditor) -> Result<SolidAudit, exactfit::job::Error> {
    let (folder, mut types, mut items) = (tempfile::tempdir().unwrap(), Vec::new(), Vec::new());
    for (name, solid) in solids.iter().enumerate().map(|(number, solid)| (format!("{number}.json"), solid)) {
        fs::write(folder.path().join(&name), SolidWriter::new(solid).to_json()).unwrap();
        types.push(json!({"path": name, "demand": 1}));
        items.push(
            json!({"name": name, "transformation": {"position": [0, 0, 0], "roll": 0, "pitch": 0, "yaw": 0}}),
        );
    }
    let instance = json!({"container": {"size-x": 999, "size-y": 999}, "item-types": types});
    fs::write(folder.path().join("instance"), instance.to_string()).unwrap();
    let text = json!({"instancePath": "instance", "totalHeight": 999, "items": items}).to_string();
    let Ok(AnySolution::Solid(solution)) = Reader::new().read_any_solution(text.as_bytes(), 0) else {
        panic!("{text}")
    };
    Job::new().audit_solids("solution", &solution.with_path(folder.path().join("solution")), auditor, None)
}

#[test]
fn a_bent_skin_is_dust_if_no_ball_of_the_tolerance_fits_its_corner() {
    let cube = Solid::cuboid([0; 3], [20; 3]);
    let cap = Solid::cuboid([0; 3], [30; 3]).difference(&Solid::cuboid([0; 3], [19; 3])).unwrap();
    // The widest ball in the corner of a skin of 1 is 3 - sqrt(3) across, which is about 1.268.
    for (tolerance, is_dust) in [("0.1", false), ("1.26", false), ("1.41", true)] {
        let audit = audit(&[&cube, &cap], &Auditor::new().tolerance(number(tolerance))).unwrap();
        let [fault] = audit.faults() else { panic!("{:?}", audit.faults()) };
        assert_eq!(
            (fault.is_dust(), fault.region().unwrap().volume()),
            (is_dust, 1141.into()),
            "{tolerance}"
        );
        assert_eq!([&cube, &cap].map(|part| part.locate(fault.witness())), [Location::Inside; 2]);
    }
}

#[test]
fn the_nearest_points_may_be_within_a_face_or_within_two_edges() {
    let wedge = tetrahedron([[0, 0, 0], [6, 0, 0], [0, 6, 0], [0, 0, 6]]);
    let cube = Solid::cuboid([3; 3], [4; 3]);
    let ridge = tetrahedron([[0, 2, 2], [4, 2, 2], [2, 0, 0], [2, 4, 0]]);
    let keel = tetrahedron([[1, 0, 3], [1, 4, 3], [0, 2, 5], [4, 2, 5]]);
    for (parts, square, ends) in [
        ([&wedge, &cube], 3, [[3, 3, 3], [2, 2, 2]]),
        ([&cube, &wedge], 3, [[2, 2, 2], [3, 3, 3]]),
        ([&ridge, &keel], 1, [[1, 2, 3], [1, 2, 2]]),
    ] {
        let ([witness, nearest], audit) =
            (ends.map(Point::from), audit(&parts, &Auditor::new().gap(2.into())).unwrap());
        let fault = &audit.faults()[0];
        assert_eq!((fault.witness(), fault.closest()), (&witness, Some((&square.into(), &nearest))));
    }
}

#[test]
fn only_parts_whose_boxes_meet_count_towards_the_limit_on_work() {
    let row =
        |step: i32| Vec::from_iter((0..40).map(|k| Solid::cuboid([step * k, 0, 0], [step * k + 1, 1, 1])));
    let auditor = Auditor::new().options(Options::new().max_work(5000));
    assert!(audit(&Vec::from_iter(&row(1)), &auditor).unwrap().is_valid());
    assert_eq!(audit(&Vec::from_iter(&row(0)), &auditor).unwrap_err().kind(), ErrorKind::TooMuchWork);
}

#[test]
fn the_angles_of_a_cube_give_24_different_orientations() {
    let part = Input::solid("part", tetrahedron([[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3]]), None);
    let orientation = |angles: [Rational; 3]| {
        let table = Job::new().solid_table(part.clone(), Some(&[angles])).unwrap();
        table.tasks(1).next().unwrap().run().unwrap()[0].fixed().axes()
    };
    assert_eq!(SolidPose::cube_angles().into_iter().map(orientation).collect::<HashSet<_>>().len(), 24);
}

#[cfg(feature = "serde")]
#[test]
fn tasks_that_have_been_sent_give_the_rows_of_the_table() {
    // One has a cavity, and the other touches itself along an edge.
    let shell = Solid::cuboid([0; 3], [3; 3]).difference(&Solid::cuboid([1; 3], [2; 3])).unwrap();
    let hinge = Solid::cuboid([0; 3], [1; 3]).union(&Solid::cuboid([1, 1, 0], [2, 2, 1])).unwrap();
    let pieces = [("shell", shell), ("hinge", hinge)].map(|(id, solid)| Input::solid(id, solid, None));
    let job = Job::new().gap(number("1/3")).tolerance(number("1"));
    let (table, mut whole, mut sent) = (job.solid_table_of(pieces, None).unwrap(), Vec::new(), String::new());
    table.write(&mut whole, "").unwrap();
    for text in table.tasks(1).map(|task| serde_json::to_string(&task).unwrap()) {
        let task: exactfit::job::SolidTableTask = serde_json::from_str(&text).unwrap();
        sent.extend(task.run().unwrap().iter().map(|row| row.to_json() + "\n"));
    }
    assert_eq!((sent.lines().count(), sent.as_bytes()), (4, &whole[..]));
}
