//! Makes a table of no-fit polygons, and tests an engine in a campaign: `cargo run --example table_and_campaign`.

use exactfit::io::{Reader, Reply};
use exactfit::job::{Campaign, Cases, Engine, Input, Job};
use exactfit::{Answer, Operation};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let instance = Input::open("examples/parts.xml", &Reader::new())?;
    let table = Job::new().table(instance, None)?;
    table.for_each(|row| {
        let [fixed, moving] =
            [row.fixed(), row.moving()].map(|pose| format!("{}@{}", pose.id(), pose.angle()));
        println!("{fixed} and {moving}: area {}", row.answer().area());
    })?;

    // Like most engines, this one keeps the polygons and loses slides and fits.
    let engine = Engine::function("polygons only", |problem| match problem.solve() {
        Ok(answer) => Reply::Claim((&Answer::from(answer.into_shape())).into()),
        Err(error) => Reply::Error(error.to_string()),
    });
    let record = Campaign::new(Cases::new(0).operations([Operation::Nfp])).count(20).run(&engine)?;
    println!("\n{record}");
    record.examples().iter().for_each(|example| println!("\n{example}"));
    Ok(())
}
