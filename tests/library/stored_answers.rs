//! Answers that are read back, whose slides and fits need not be canonical in the file.

use exactfit::io::{ReadError, Reader};
use exactfit::{Answer, Point, Position, PreparedAnswer, Rational};
use proptest::prelude::*;

use crate::lattice;
use crate::random::seeded;

type Ends = [[i32; 2]; 2];

const SQUARE: &str = "[[[[-9,-9],[9,-9],[9,9],[-9,9]]]]";

/// Each slide and fit is on a line of its own, from the second.
fn read(kind: &str, polygons: &str, slides: &[Ends], fits: &[[i32; 2]]) -> Result<Answer, ReadError> {
    let slides = Vec::from_iter(slides.iter().map(|slide| format!("\n{slide:?}"))).join(",");
    let fits = Vec::from_iter(fits.iter().map(|fit| format!("\n{fit:?}"))).join(",");
    let text = format!(r#"{{"kind":"{kind}","polygons":{polygons},"slides":[{slides}],"fits":[{fits}]}}"#);
    Ok(Reader::new().read_answer(text.as_bytes())?.0)
}

#[test]
fn equal_point_sets_are_read_as_equal_answers() {
    let tidy =
        read("nfp", SQUARE, &[[[0, 0], [6, 3]], [[2, 0], [2, 5]], [[2, 6], [2, 7]]], &[[1, 1]]).unwrap();
    assert_eq!((tidy.slides().len(), tidy.fits().len()), (3, 1));
    let slides = [
        [[4, 2], [0, 0]],
        [[2, 1], [6, 3]],
        [[2, 1], [4, 2]],
        [[2, 3], [2, 5]],
        [[2, 0], [2, 3]],
        [[2, 7], [2, 6]],
        [[2, 6], [2, 7]],
    ];
    assert_eq!(read("nfp", SQUARE, &slides, &[[1, 1], [2, 1], [6, 3], [1, 1], [2, 4]]).unwrap(), tidy);
}

#[test]
fn a_slide_may_pass_where_rings_touch_but_not_leave_the_blocked_side() {
    // A triangle stands on its tip on the top edge of a block.
    let touching = "[[[[0,0],[4,0],[4,2],[0,2]]],[[[2,2],[4,5],[0,5]]]]";
    let through = read("nfp", touching, &[[[2, 0], [2, 2]], [[2, 2], [2, 5]]], &[]).unwrap();
    assert_eq!(through.slides().len(), 1);
    for wrong in [[[1, 1], [1, 4]], [[0, 0], [4, 0]], [[2, 1], [2, 6]], [[7, 7], [8, 8]], [[1, 1], [1, 1]]] {
        let error =
            read("nfp", touching, &[[[2, 0], [2, 5]], [[1, 1], [3, 1]], wrong, [[9, 9], [9, 8]]], &[])
                .unwrap_err();
        assert!(error.to_string().contains("line 4"), "{wrong:?}: {error}");
    }
    assert!(read("ifp", touching, &[[[7, 7], [8, 8]], [[0, 3], [2, 2]]], &[[9, 9]]).is_ok());
    assert!(read("nfp", touching, &[], &[[1, 1], [2, 2]]).unwrap_err().to_string().contains("line 3"));
    assert!(read("shape", touching, &[], &[[1, 1]]).is_err());
}

/// Their 2.5 billion crossings are more than any graph can hold.
#[test]
fn slides_that_all_cross_are_read_and_prepared() {
    const COUNT: i32 = 50_000;
    let slides = Vec::from_iter((0..COUNT).flat_map(|k| [[[-1, k], [COUNT, k]], [[k, -1], [k, COUNT]]]));
    let answer = read("ifp", "[]", &slides, &[[7, 7], [-2, 0]]).unwrap();
    assert_eq!((answer.slides().len(), answer.fits()), (slides.len(), &[Point::new(-2, 0)][..]));
    let (prepared, half) = (PreparedAnswer::new(&answer), Rational::new(1, 2).unwrap());
    assert_eq!(prepared.position(&Point::new(COUNT - 1, half.clone())), Position::Touching);
    assert_eq!(prepared.position(&Point::new(half.clone(), half)), Position::Blocked);
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The graph of `free_in_all` gives the canonical form by another way.
    #[test]
    fn what_is_read_is_canonical_and_covers_the_same_points(
        slides in proptest::collection::vec([[0..4, 0..3], [0..4, 0..3]], 0..9),
        fits in proptest::collection::vec([0..4, 0..3], 0..4),
    ) {
        let slides = Vec::from_iter(slides.into_iter().filter(|[from, to]| from != to));
        let answer = read("nfp", SQUARE, &slides, &fits).unwrap();
        assert_eq!(&exactfit::free_in_all([&answer]).unwrap(), &answer);
        let alone = slides.iter().map(|&slide| read("nfp", SQUARE, &[slide], &[]).unwrap());
        let alone = Vec::from_iter(alone.chain([read("nfp", SQUARE, &[], &fits).unwrap()]));
        for at in lattice(0, 3) {
            let is_free = alone.iter().any(|one| one.position(&at) == Position::Touching);
            assert_eq!(answer.position(&at) == Position::Touching, is_free, "{at}");
        }
    }
}
