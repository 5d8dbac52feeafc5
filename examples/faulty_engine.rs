//! An engine for `exactfit campaign` that is exact unless the first operand has a hole. Then it fails
//! in the way that its argument names.
//!
//!     cargo build --example faulty_engine
//!     exactfit campaign -- target/debug/examples/faulty_engine fill-holes

use std::error::Error;

use exactfit::io::Reply;
use exactfit::job::reply_to;
use exactfit::{Answer, Problem, Shape};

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

fn main() -> Result<(), Box<dyn Error>> {
    let fault = std::env::args().nth(1).unwrap_or_default();
    for request in std::io::stdin().lines() {
        let reply = reply_to(&request?, |problem| match solve(problem, &fault) {
            Ok(answer) => Reply::Claim((&answer).into()),
            Err(error) => Reply::Error(error.to_string()),
        })?;
        println!("{reply}");
    }
    Ok(())
}
