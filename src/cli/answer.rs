//! How `solve` and `import` report an answer.

use jacmip::{Answer, Goal, Graph, Heuristic, Status, Step, Stopped};

use super::console::{self, visible};
use super::failure::Outcome;
use super::flags::Order;
use super::grid::{Grid, excess, figure};

/// A longer order is shown without its steps, which JSON always has.
const MOST_STEPS_SHOWN: usize = 250;

/// On a costlier graph, running the heuristics would take the command past its time limit.
const MOST_COMPARED: u64 = 500_000;

pub fn report(graph: &Graph, answer: &Answer, json: bool) -> Outcome {
    // The notes were shown when the graph was read.
    let is_new = |warning: &&String| !graph.notes().contains(warning);
    answer.warnings.iter().filter(is_new).for_each(console::warning);
    if json {
        return console::print_json(answer);
    }
    let mut sections = Vec::new();
    if let Some(order) = answer.order.as_deref().filter(|order| !order.is_empty()) {
        sections.push(steps(&answer.steps));
        sections.push(format!("order: {}\n", visible(Order::spell(order))));
    }
    let is_quick = answer.multiplications.unwrap_or(0) <= MOST_COMPARED;
    if answer.goal == Goal::Multiplications && is_quick {
        sections.push(comparison(graph, answer));
    }
    // The verdict comes last, where it stays in sight after a long order.
    sections.push(format!(
        "{}: {}\n{}\n",
        visible(graph.name()),
        verdict(answer),
        provenance(answer)
    ));
    console::print(sections.join("\n"))
}

pub fn steps(steps: &[Step]) -> String {
    if steps.len() > MOST_STEPS_SHOWN {
        return format!("--json lists the {} steps.\n", steps.len());
    }
    let mut grid = Grid::new(["step", "vertex", "in", "out", "cost", "edges left"], &[1]);
    for (step, place) in steps.iter().zip(1..) {
        let figures = [step.in_degree, step.out_degree, step.multiplications, step.edges]
            .map(|figure| figure.to_string());
        grid.push([u64::to_string(&place), step.vertex.clone()].into_iter().chain(figures));
    }
    grid.text()
}

fn comparison(graph: &Graph, answer: &Answer) -> String {
    let reference = if answer.status == Status::Optimal { "above optimum" } else { "above bound" };
    let mut grid = Grid::new(["", "multiplications", reference], &[0]);
    let heuristics = [Heuristic::Forward, Heuristic::Backward, Heuristic::Markowitz];
    let costs = heuristics.map(|heuristic| (heuristic.name(), heuristic.multiplications(graph)));
    for (name, cost) in
        costs.into_iter().chain(answer.multiplications.map(|cost| ("this order", Some(cost))))
    {
        grid.push([
            name.to_owned(),
            figure(cost),
            figure(cost.map(|cost| excess(cost, answer.bound))),
        ]);
    }
    grid.text()
}

fn verdict(answer: &Answer) -> String {
    let found = match (answer.quantity(), answer.reduction) {
        (None, _) if answer.model.is_some_and(|model| !model.gives_order()) => {
            return format!(
                "at least {} {}; this model gives a bound and no sequence",
                answer.bound, answer.goal
            );
        }
        (None, _) => {
            return format!(
                "no order was found; none can have fewer than {} {}",
                answer.bound, answer.goal
            );
        }
        (Some(edges), Some(reduction)) => format!("{edges} edges left, {reduction} fewer"),
        (Some(multiplications), None) => format!("{multiplications} multiplications"),
    };
    match answer.status {
        Status::Optimal => format!("{found}, proved optimal"),
        _ => format!("{found}, feasible; the proved bound is {}", answer.bound),
    }
}

fn provenance(answer: &Answer) -> String {
    let model = answer.model.map(|model| format!("model {model}"));
    let claim = answer.claimed_status.map(|claim| format!("the file claims {claim}"));
    let stopped = answer.stopped.map(|why| {
        if why == Stopped::Interrupt { "interrupted" } else { "stopped at the time limit" }
            .to_owned()
    });
    let facts = [
        model,
        Some(format!("solver {}", answer.solver)),
        claim,
        Some(format!("{:.2} s", answer.seconds)),
        stopped,
    ];
    format!("({})", facts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}
