//! The second derivatives of one operation, as a quadratic form in differentials.
//!
//! Half the second differential of f is a sum of terms c·du·dv. Here u and v are operands, or f
//! itself, which often gives fewer and simpler terms. So a rule can have several forms, and the
//! search picks one for each vertex.

use crate::function::Operation::{self, Add, Mul, Select};
use crate::function::{Arena, NodeId, Simplify};

/// A term c·du·dv, where c is `coefficient`, and u and v are the vertices `between`.
#[derive(Clone, Copy)]
pub struct Term<C = NodeId> {
    pub between: [usize; 2],
    pub coefficient: C,
}

/// The curvature of one operation. Its terms are still to be multiplied by the vertex's adjoint.
#[derive(Clone)]
pub struct Curvature<C = NodeId> {
    /// The vertex of the operation's result.
    pub vertex: usize,
    /// Equal ways to write it, each a sum of terms.
    pub forms: Vec<Vec<Term<C>>>,
}

/// The curvature of `operation` on `operands`, unless it is linear in those that have a vertex.
///
/// `operand_vertices` has the vertex of each operand that has one, and `vertex` is that of the result.
pub fn curvature(
    arena: &mut Arena,
    operation: Operation,
    operands: &[NodeId],
    operand_vertices: &[Option<usize>],
    vertex: usize,
) -> Option<Curvature> {
    // The rule is worked out on stand-ins, so that the two operands of `x * x` can be told apart.
    let mut scratch = Arena::new(Simplify::AlsoZeros);
    let mut stand_ins = Vec::new();
    for (index, &operand) in operands.iter().enumerate() {
        stand_ins.push(match arena.as_number(operand) {
            Some(number) => scratch.number(number),
            None => scratch.load(0, index),
        });
    }
    let result = scratch.apply(operation, &stand_ins);
    let vertex_of = |node| match stand_ins.iter().position(|&stand_in| stand_in == node) {
        Some(index) => operand_vertices[index],
        None => (node == result).then_some(vertex),
    };

    let mut rule = scratch.curvatures(operation, &stand_ins, result);
    if rule.is_empty() {
        rule.push(form_from_partials(&mut scratch, operation, &stand_ins, result));
    }
    let mut forms = Vec::new();
    for form in rule {
        let mut terms = Vec::new();
        for [coefficient, u, v] in form {
            if let (Some(u), Some(v)) = (vertex_of(u), vertex_of(v))
                && scratch.as_number(coefficient) != Some(0.0)
            {
                terms.push(Term { between: [u, v], coefficient });
            }
        }
        // The forms are equal, so if one is 0 then all are.
        if terms.is_empty() {
            return None;
        }
        forms.push(terms);
    }

    let coefficients = forms.iter().flatten().map(|term| term.coefficient);
    let copies = arena.copy(&scratch, coefficients, |_, _, index| operands[index]);
    for term in forms.iter_mut().flatten() {
        term.coefficient = copies[term.coefficient].expect("it is a root of the copy");
    }
    Some(Curvature { vertex, forms })
}

/// The terms `[c, u, v]` of an operation whose row states no form, by differentiating its partials.
fn form_from_partials(
    arena: &mut Arena,
    operation: Operation,
    operands: &[NodeId],
    result: NodeId,
) -> Vec<[NodeId; 3]> {
    let partials = arena.partials(operation, operands, result);
    let half = arena.number(0.5);
    let mut terms = Vec::new();
    for (index, (&u, partial)) in operands.iter().zip(partials).enumerate() {
        let by_u = arena.apply(Mul, &[partial.factor, partial.shared]);
        for &v in &operands[index..] {
            let by_both = derivative(arena, by_u, v);
            // A mixed term stands for du·dv and dv·du together.
            let coefficient = if u == v { arena.apply(Mul, &[half, by_both]) } else { by_both };
            terms.push([coefficient, u, v]);
        }
    }
    terms
}

/// The derivative of a small expression by one of its leaves, by the chain rule.
fn derivative(arena: &mut Arena, expression: NodeId, leaf: NodeId) -> NodeId {
    let zero = arena.number(0.0);
    let Some((operation, operands)) = arena.applied(expression) else {
        let is_the_variable = expression == leaf && arena.as_number(leaf).is_none();
        return arena.number(f64::from(is_the_variable));
    };
    let operands = operands.to_vec();
    let partials = arena.partials(operation, &operands, expression);
    let mut sum = zero;
    for (operand, partial) in operands.into_iter().zip(partials) {
        let inner = derivative(arena, operand, leaf);
        let scaled = arena.apply(Mul, &[partial.shared, inner]);
        let product = arena.apply(Mul, &[scaled, partial.factor]);
        let term = arena.apply(Select, &[partial.guard, product, zero]);
        sum = arena.apply(Add, &[sum, term]);
    }
    sum
}
