//! An engine for `exactfit campaign` that is exact, but for the fault that its argument names. The faults of operations in
//! the plane show only if the first operand has a hole.
//!
//!     cargo build --example faulty_engine
//!     exactfit campaign -- target/debug/examples/faulty_engine fill-holes

use std::error::Error;

use exactfit::cam::Offset;
use exactfit::io::Reply;
use exactfit::job::respond_to;
use exactfit::oracle::{MeshClaim, Request};
use exactfit::solid::{self, Solid};
use exactfit::{Answer, Location, Operation, Point, Position, Problem, Rational, Shape};

fn solve(problem: &Problem, fault: &str) -> Result<Answer, Box<dyn Error>> {
    let polygons = problem.a().polygons();
    match fault {
        _ if polygons.iter().all(|polygon| polygon.holes().len() == 0) => {}
        "fill-holes" => {
            let shells = polygons.iter().map(|polygon| Shape::from_ring(polygon.shell().to_vec()));
            let filled = exactfit::union(&shells.collect::<Result<Vec<_>, _>>()?)?;
            return Ok(Problem::new(problem.operation(), filled, problem.b().clone()).solve()?);
        }
        "crash" => {
            eprintln!("holes are not handled");
            std::process::exit(1);
        }
        "hang" => loop {
            std::thread::park();
        },
        "garbage" => println!("debug: found a hole"),
        _ => {}
    }
    Ok(problem.solve()?)
}

fn offset(shape: &Shape, distance: &Rational, fault: &str) -> Result<Shape, Box<dyn Error>> {
    if fault != "square-corners" || distance.is_negative() {
        return Ok(Offset::by(distance.clone()).apply(shape)?);
    }
    let square = [(-1, -1), (1, -1), (1, 1), (-1, 1)].map(|corner| Point::from(corner) * distance.clone());
    Ok(exactfit::minkowski_sum(shape, &Shape::from_ring(square)?)?)
}

fn overlaps(a: &Shape, b: &Shape, fault: &str) -> Result<bool, Box<dyn Error>> {
    let has_vertex_in = |own: &Shape, other: &Shape| {
        let mut vertices = own.polygons().iter().flat_map(|polygon| polygon.rings()).flatten();
        vertices.any(|vertex| other.locate(vertex) == Location::Inside)
    };
    Ok(match fault {
        "vertices-only" => has_vertex_in(a, b) || has_vertex_in(b, a),
        _ => exactfit::relate(a, b, &Point::default())?.position() == Position::Blocked,
    })
}

fn solve_solids(
    operation: Operation,
    a: &Solid,
    b: &Solid,
    fault: &str,
) -> Result<MeshClaim, Box<dyn Error>> {
    let boxed = b.bounds().filter(|_| fault == "boxes").map(|(low, high)| Solid::cuboid(low, high));
    let b = boxed.as_ref().unwrap_or(b);
    let answer = match operation {
        Operation::Nfp => solid::nfp(a, b)?,
        Operation::Ifp => solid::ifp(a, b)?,
        Operation::Union => a.union(b)?.into(),
        Operation::Intersection => a.intersection(b)?.into(),
        Operation::Difference => a.difference(b)?.into(),
        _ => a.xor(b)?.into(),
    };
    Ok(if fault == "volume-only" { MeshClaim::new(answer.solid().to_mesh()) } else { (&answer).into() })
}

fn reply(request: &Request, fault: &str) -> Result<Reply, Box<dyn Error>> {
    Ok(match request {
        Request::Problem(problem) => Reply::Claim((&solve(problem, fault)?).into()),
        Request::Offset { shape, distance, .. } => {
            Reply::Claim((&Answer::from(offset(shape, distance, fault)?)).into())
        }
        Request::Relate { a, b, .. } => Reply::Overlap(overlaps(a, b, fault)?),
        Request::Solids { operation, a, b, .. } => Reply::Mesh(solve_solids(*operation, a, b, fault)?),
        _ => Reply::Unsupported,
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let fault = std::env::args().nth(1).unwrap_or_default();
    for line in std::io::stdin().lines() {
        let answer = |request: &Request| {
            reply(request, &fault).unwrap_or_else(|error| Reply::Error(error.to_string()))
        };
        println!("{}", respond_to(&line?, answer)?);
    }
    Ok(())
}
