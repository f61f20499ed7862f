use super::{Draft, DraftLoop, Indices, Mode, SKIPPED, Step};
use crate::function::Builder;
use crate::function::Operation::Exp;

#[test]
fn indices_are_the_same_list_as_runs_or_as_a_table() {
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..300 {
        let mut list = Vec::new();
        for _ in 0..random.usize(..6) {
            let first = 100 + random.i64(..50).rem_euclid(50);
            let step = random.i64(-2..3);
            let is_skipped = random.u8(..4) == 0;
            let index =
                |position| if is_skipped { SKIPPED } else { (first + position * step) as u32 };
            list.extend((0..random.i64(1..30)).map(index));
        }
        let indices = Indices::new(list.clone());
        assert_eq!(indices.to_vec(), list);
        let kept = || list.iter().copied().filter(|&index| index != SKIPPED);
        assert_eq!(
            indices.bounds(),
            kept().min().zip(kept().max()).map(|(least, most)| least..=most)
        );
        assert_eq!(indices.moved(7, 1000), indices.map(|index| index + 993));
    }
}

/// y[i] = exp(k) · x[i], and then the first and the last element are also added to y[0].
#[test]
fn a_shared_value_is_computed_once_and_only_contested_cells_are_added_to() {
    let builder = Builder::new("scaled");
    let x = builder.input("x", &[2]);
    builder.output("y", &[], &[x[0].map(Exp) * x[1]]);
    let mut draft = Draft::default();
    let k = draft.argument(1).unwrap().first;
    let x = draft.argument(100).unwrap().first;
    let y = draft.temporary(101).unwrap();
    draft.add_loop(DraftLoop {
        function: builder.finish().unwrap(),
        instances: 100,
        reads: vec![Indices::strided(k, 0, 100), Indices::strided(x, 1, 100)],
        writes: vec![(0, Indices::strided(y.first, 1, 100))],
    });
    // One read that spans both arguments.
    draft.add_loop(DraftLoop::copying(
        Indices::new(vec![k, x + 99]),
        Indices::strided(y.first, 0, 2),
    ));
    let loops = draft.finish(&[y]).unwrap();

    let x = Vec::from_iter((0..100).map(f64::from));
    let mut expected = Vec::from_iter(x.iter().copied().chain([0.0]));
    expected[0] = 99.0;
    assert_eq!(loops.evaluate(&[&[0.0], &x]).unwrap(), [expected]);
    assert_eq!(loops.operation_count(), 101, "{loops}");
    let mut added_cells = Vec::new();
    for step in &loops.steps {
        let Step::Loop(each) = step else { continue };
        for write in each.writes.iter().filter(|write| write.mode == Mode::Add) {
            added_cells
                .extend(write.to.indices.to_vec().into_iter().filter(|&cell| cell != SKIPPED));
        }
    }
    assert_eq!(added_cells, [0, 0, 0]);
}
