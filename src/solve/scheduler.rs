//! Who works when: each free thread gives a turn to the method that is furthest behind its claim.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::method::{Method, Outlook, Turn};
use crate::watch::Stop;

/// A turn is a twentieth of the time so far, within these.
const SHORTEST_TURN: Duration = Duration::from_millis(4);
const LONGEST_TURN: Duration = Duration::from_millis(250);

/// How long a thread waits when nothing happens.
const NAP: Duration = Duration::from_millis(20);

pub(super) struct Assignment<'a> {
    pub method: Box<dyn Method + 'a>,
    /// It is not needed once one of these is set.
    pub until: [&'a AtomicBool; 2],
}

enum Occupant<'a> {
    Idle { assignment: Assignment<'a>, from: Duration },
    Working { takes_threads: bool },
    Done,
}

struct Seat<'a> {
    state: Occupant<'a>,
    /// Its seconds on all threads, each divided by its claim at the time.
    served: f64,
}

type Seats<'s, 'a> = MutexGuard<'s, Vec<Seat<'a>>>;

struct Scheduler<'a> {
    seats: Mutex<Vec<Seat<'a>>>,
    lent_threads: Vec<AtomicUsize>,
    turn_ended: Condvar,
    warnings: Mutex<Vec<String>>,
    started: Instant,
}

/// Runs the assignments until none is left or `stop` is due, and `between` often meanwhile. Returns the warnings.
pub(super) fn run(
    assignments: Vec<Assignment<'_>>,
    threads: usize,
    stop: Stop<'_>,
    between: impl Fn(),
) -> Vec<String> {
    let seat = |assignment| Seat {
        state: Occupant::Idle { assignment, from: Duration::ZERO },
        served: 0.0,
    };
    let scheduler = Scheduler {
        lent_threads: assignments.iter().map(|_| AtomicUsize::new(0)).collect(),
        seats: Mutex::new(assignments.into_iter().map(seat).collect()),
        turn_ended: Condvar::new(),
        warnings: Mutex::default(),
        started: Instant::now(),
    };
    let over = AtomicBool::new(scheduler.lent_threads.is_empty());
    let stop = stop.or_when(&over);
    thread::scope(|scope| {
        let _ending = Ending(&over, &scheduler.turn_ended);
        for _ in (0..threads).take_while(|_| !stop.due()) {
            scope.spawn(|| {
                let _ending = Ending(&over, &scheduler.turn_ended);
                scheduler.serve(stop);
            });
        }
        while !stop.due() {
            between();
            drop(scheduler.nap(scheduler.lock()));
        }
    });
    scheduler.warnings.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// However one thread ends, even by a panic, the others follow.
struct Ending<'a>(&'a AtomicBool, &'a Condvar);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        self.0.store(true, SeqCst);
        self.1.notify_all();
    }
}

impl<'a> Scheduler<'a> {
    fn lock(&self) -> Seats<'_, 'a> {
        self.seats.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn nap<'s>(&self, seats: Seats<'s, 'a>) -> Seats<'s, 'a> {
        self.turn_ended.wait_timeout(seats, NAP).unwrap_or_else(PoisonError::into_inner).0
    }

    fn serve(&self, stop: Stop<'_>) {
        let mut seats = self.lock();
        while !stop.due() {
            let Some(index) = self.next(&mut seats) else {
                if seats.iter().all(|seat| matches!(seat.state, Occupant::Done)) {
                    return;
                }
                seats = self.nap(seats);
                continue;
            };
            seats = match std::mem::replace(
                &mut seats[index].state,
                Occupant::Working { takes_threads: true },
            ) {
                Occupant::Idle { assignment, .. } => {
                    seats[index].state =
                        Occupant::Working { takes_threads: assignment.method.takes_threads() };
                    drop(seats);
                    self.give_turn(index, assignment, stop)
                }
                _ => self.lend_thread(index, seats, stop),
            };
        }
    }

    /// Lets go of the assignments that are not needed, and picks among those that could use this thread.
    fn next(&self, seats: &mut [Seat<'a>]) -> Option<usize> {
        let elapsed = self.started.elapsed();
        let wants_thread = |state: &mut Occupant<'_>| match state {
            Occupant::Idle { assignment, .. }
                if assignment.until.iter().any(|flag| flag.load(SeqCst)) =>
            {
                *state = Occupant::Done;
                false
            }
            Occupant::Idle { assignment, from } => {
                *from <= elapsed && assignment.method.claim(elapsed) > 0.0
            }
            Occupant::Working { takes_threads } => *takes_threads,
            Occupant::Done => false,
        };
        let wanting = seats.iter_mut().enumerate();
        let wanting = wanting.filter_map(|(index, seat)| {
            wants_thread(&mut seat.state).then_some((index, seat.served))
        });
        wanting.min_by(|one, other| one.1.total_cmp(&other.1)).map(|(index, _)| index)
    }

    /// Rests until the turn of a method ends, which may start one more thread of its own meanwhile.
    fn lend_thread<'s>(
        &self,
        index: usize,
        mut seats: Seats<'s, 'a>,
        stop: Stop<'_>,
    ) -> Seats<'s, 'a> {
        let served = seats[index].served;
        self.lent_threads[index].fetch_add(1, SeqCst);
        while seats[index].served == served && !stop.due() {
            seats = self.nap(seats);
        }
        seats
    }

    fn give_turn(
        &self,
        index: usize,
        mut assignment: Assignment<'a>,
        stop: Stop<'_>,
    ) -> Seats<'_, 'a> {
        let (elapsed, lent_threads) = (self.started.elapsed(), &self.lent_threads[index]);
        let (claim, outer) = (assignment.method.claim(elapsed), stop.or_when(assignment.until[0]));
        let stop = outer.or_when(assignment.until[1]);
        let pause = stop.within((elapsed / 20).clamp(SHORTEST_TURN, LONGEST_TURN));
        let outlook = assignment
            .method
            .work(&Turn { pause, stop, elapsed, lent_threads })
            .unwrap_or_else(|failure| {
                let mut warnings = self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
                warnings.push(format!("going on without {failure}"));
                Outlook::Spent
            });
        let now = self.started.elapsed();
        let state = match outlook {
            Outlook::GoesOn => Occupant::Idle { assignment, from: now },
            Outlook::Waits => Occupant::Idle { assignment, from: now + NAP },
            Outlook::Spent => Occupant::Done,
        };
        let mut seats = self.lock();
        let (seconds, threads) =
            ((now - elapsed).as_secs_f64().max(1e-6), 1 + lent_threads.swap(0, SeqCst));
        seats[index] =
            Seat { state, served: seats[index].served + seconds * threads as f64 / claim };
        self.turn_ended.notify_all();
        seats
    }
}
