//! A language with a precision, and what can be written in it.

use super::language::Language;
use super::rust::RUST_WITH_LIBM;
use super::syntax::Syntax;
use crate::error::{Error, Result};
use crate::function::Operation::{self, Fma};
use crate::function::{Function, NodeId};
use crate::optimise::Precision;

/// What code is written in.
#[derive(Clone, Copy)]
pub struct Target {
    pub language: Language,
    pub precision: Precision,
    /// Whether Rust calls the crate `libm`, and not the standard library.
    pub libm: bool,
}

impl Target {
    pub(super) fn syntax(self) -> &'static Syntax {
        if self.libm { &RUST_WITH_LIBM } else { self.language.syntax() }
    }

    /// The name of a number's type.
    pub(super) fn real(self) -> &'static str {
        (self.syntax().real)(self.precision)
    }

    /// What is called for an operation that has no operator, if there is anything.
    pub(super) fn function(self, operation: Operation) -> Option<String> {
        (self.syntax().function)(operation, self.precision)
    }

    fn lacks(self, operation: Operation) -> bool {
        self.function(operation).is_none()
    }

    /// `function`, with each operation that the language lacks written out in others, if it can be.
    pub(super) fn lowered(self, function: &Function) -> Function {
        function.lowered().expanding(|operation| self.lacks(operation))
    }

    /// Checks the user's function, before the search. It fails if the language lacks an operation,
    /// or a constant does not fit. It returns a warning if the language rounds differently.
    pub fn check(self, function: &Function) -> Result<Option<String>> {
        let title = self.syntax().title;
        let lowered = self.lowered(function);
        if let Some(lacking) = lowered.operations().find(|&operation| self.lacks(operation)) {
            return Err(Error::input(format!(
                "{title} has no `{lacking}` without a dependency; give the option `libm`, to call that crate"
            )));
        }
        let live = lowered.arena.live(lowered.roots());
        self.check_constants(&lowered, live, |constant| self.precision.holds(constant))?;
        let has_fma = function.operations().any(|operation| operation == Fma);
        let rounds_twice = has_fma && self.lacks(Fma);
        Ok(rounds_twice.then(|| format!("{title} has no `fma`, so it is a*b + c, rounded twice")))
    }

    /// Checks a derivative, after the search. It fails if an operand is a constant that would become
    /// 0 or infinite. A constant that is a result by itself is only rounded, as any result is.
    pub(super) fn check_derived(self, function: &Function) -> Result<()> {
        let live = function.arena.live(function.roots());
        let operands = live.flat_map(|node| function.arena.operands(node).iter().copied());
        let fits = |constant: f64| constant as f32 != 0.0 && (constant as f32).is_finite();
        self.check_constants(function, operands, fits)
    }

    /// In single precision, fails at the first of `nodes` that is a finite constant other than 0,
    /// and that `fits` rejects.
    fn check_constants(
        self,
        function: &Function,
        nodes: impl Iterator<Item = NodeId>,
        fits: impl Fn(f64) -> bool,
    ) -> Result<()> {
        if self.precision != Precision::Single {
            return Ok(());
        }
        for node in nodes {
            let Some(constant) = function.arena.as_number(node) else { continue };
            if constant != 0.0 && constant.is_finite() && !fits(constant) {
                let variable = variable_using(function, node);
                let location = variable.map_or(String::new(), |name| format!(" in `{name}`"));
                return Err(Error::input(format!(
                    "the constant {constant:e}{location} does not fit single precision, which reaches \
                     from 1.2e-38 to 3.4e38; change the constant or the units, or use double precision"
                )));
            }
        }
        Ok(())
    }
}

/// The name of a variable that is `constant`, or has it as an operand.
fn variable_using(function: &Function, constant: NodeId) -> Option<&str> {
    let uses = |node: NodeId| node == constant || function.arena.operands(node).contains(&constant);
    let (_, name) = function.variables.iter().find(|(node, _)| uses(**node))?;
    Some(name)
}
