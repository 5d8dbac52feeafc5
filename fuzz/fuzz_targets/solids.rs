//! The Booleans of solids keep the laws of sets and of volumes, both methods give one no-fit polyhedron, and
//! the verifier accepts the answers.
#![no_main]

use exactfit::solid::{self, Answer, Solid};
use exactfit::{Method, Operation, Options};
use exactfit_fuzz::{Body, SpaceMap};

fn booleans(a: &Solid, b: &Solid, c: &Solid) -> Result<(), exactfit::TooMuchWork> {
    let (either, both, xor) = (a.union(b)?, a.intersection(b)?, a.xor(b)?);
    assert_eq!(either.volume() + both.volume(), a.volume() + b.volume());
    assert_eq!((&either.difference(&both)?, &xor.xor(b)?), (&xor, a));
    assert_eq!(solid::union([c, b, a])?, either.union(c)?);
    // Results skip validation, so this checks that they would pass it unchanged.
    assert_eq!(Solid::new(&xor.to_mesh()), Ok(xor));
    Ok(())
}

fn assert_verified(operation: Operation, operands: [&Solid; 2], answer: &Answer) {
    assert_eq!(solid::verify(operation, operands, &answer.into()), Ok(None));
}

libfuzzer_sys::fuzz_target!(|input: (u8, Body<2>, Body<2>, Body<1>, SpaceMap)| {
    let (task, Body(a), Body(b), Body(c), SpaceMap(map)) = input;
    let [p, q, r] = [&a, &b, &c].map(|solid| solid.transformed(&map));
    if task % 4 < 2 {
        booleans(&p, &q, &r).unwrap();
        assert_verified(Operation::Difference, [&a, &b], &a.difference(&b).unwrap().into());
    } else {
        let solve = if task % 4 == 2 { Options::solid_nfp } else { Options::solid_ifp };
        let by_rocha = solve(&Options::new().method(Method::Rocha), &a, &c).unwrap();
        assert_eq!(solve(&Options::new(), &p, &r).unwrap(), by_rocha.transformed(&map));
        assert_verified(if task % 4 == 2 { Operation::Nfp } else { Operation::Ifp }, [&a, &c], &by_rocha);
    }
});
