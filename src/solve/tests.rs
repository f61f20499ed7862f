use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use super::memory::Memory;
use super::method::{Method, Outlook, Turn};
use super::methods::{FOR_ORDERS, Setting};
use super::scheduler::{self, Assignment};
use crate::brute::{narrow_grid, optimum, random_graph};
use crate::error::{Error, Result};
use crate::graph::{Goal, Removal};
use crate::search::{Basis, Record};
use crate::watch::Stop;

static NEVER: AtomicBool = AtomicBool::new(false);

fn setting(bytes: u64) -> Setting {
    Setting {
        seed: 0,
        threads: 2,
        memory: Memory::new(bytes),
        open_pieces: 1,
        solver: None,
        solver_was_named: false,
        solver_has_failed: false.into(),
        witness: Default::default(),
    }
}

/// Each method of `FOR_ORDERS` at these places, for each record.
fn assignments<'a>(
    records: &'a [Record<'a>],
    setting: &'a Setting,
    places: &[usize],
) -> Vec<Assignment<'a>> {
    let for_record = |record: &'a Record<'a>| {
        let methods = places.iter().flat_map(move |&place| FOR_ORDERS[place](record, setting));
        methods.map(|method| Assignment { method, until: [record.closed_flag(), &NEVER] })
    };
    records.iter().flat_map(for_record).collect()
}

#[test]
fn pieces_whose_models_do_not_fit_together_are_proved_in_turn() {
    const BRANCH_AND_BOUND: usize = 2;
    let graph = random_graph(1, 9, 3);
    let records =
        [(); 20].map(|()| Record::new(&graph, Goal::Edges, Vec::new(), graph.edge_count() as u64));
    let (setting, optimum) = (setting(1 << 20), optimum(&graph, Goal::Edges));
    scheduler::run(assignments(&records, &setting, &[BRANCH_AND_BOUND]), 2, Stop::NEVER, || ());
    for record in &records {
        assert_eq!(
            (record.bound(), record.best(), record.basis()),
            (optimum, optimum, Basis::Model)
        );
    }
    assert!(setting.memory.lease(1 << 20).is_some(), "all the memory is given back");
}

#[test]
fn each_prover_alone_proves_what_the_brute_force_finds() {
    let graphs = (0..25).map(|seed| random_graph(seed, 8, 4)).chain([narrow_grid(0, 2, 4)]);
    for (graph, &goal) in
        graphs.flat_map(|graph| Goal::ALL.iter().map(move |goal| (graph.clone(), goal)))
    {
        let (optimum, setting) = (optimum(&graph, goal), setting(1 << 30));
        for (place, basis) in [(usize::from(goal == Goal::Edges), Basis::Graph), (2, Basis::Model)]
        {
            let records = [Record::new(
                &graph,
                goal,
                graph.z().map(Removal::from).collect(),
                u32::MAX.into(),
            )];
            scheduler::run(assignments(&records, &setting, &[place]), 1, Stop::NEVER, || ());
            let [record] = &records;
            assert_eq!((record.bound(), record.best(), record.basis()), (optimum, optimum, basis));
        }
    }
}

struct Scripted<Work>(Work);

impl<Work: FnMut(&Turn<'_>) -> Result<Outlook> + Send> Method for Scripted<Work> {
    fn work(&mut self, turn: &Turn<'_>) -> Result<Outlook> {
        self.0(turn)
    }

    fn claim(&self, _: Duration) -> f64 {
        1.0
    }

    fn takes_threads(&self) -> bool {
        true
    }
}

fn scripted<'a>(work: impl FnMut(&Turn<'_>) -> Result<Outlook> + Send + 'a) -> Assignment<'a> {
    Assignment { method: Box::new(Scripted(work)), until: [&NEVER; 2] }
}

#[test]
fn a_lone_method_is_lent_every_thread() {
    let most = AtomicUsize::new(0);
    let assignment = scripted(|turn| {
        while most.fetch_max(turn.threads(), SeqCst) < 4 && !turn.stop.due() {
            std::thread::yield_now();
        }
        Ok(Outlook::Spent)
    });
    scheduler::run(vec![assignment], 4, Stop::NEVER.within(Duration::from_secs(60)), || ());
    assert_eq!(most.into_inner(), 4);
}

#[test]
fn a_failing_method_costs_a_warning_and_the_others_go_on() {
    let mut turns = 0;
    let patient = scripted(|_| {
        turns += 1;
        Ok([Outlook::GoesOn, Outlook::Waits, Outlook::Spent][turns - 1])
    });
    let failing = scripted(|_| Err(Error::solver("a solver")));
    assert_eq!(
        scheduler::run(vec![failing, patient], 1, Stop::NEVER, || ()),
        ["going on without a solver"]
    );
    assert_eq!(turns, 3);
}
