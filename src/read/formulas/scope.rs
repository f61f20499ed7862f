//! What each name holds while the formulas run.

use rustc_hash::{FxHashMap, FxHashSet};

use super::aliases::Aliases;
use super::binding::{Binding, Declared, Given, Kinds};
use super::constants;
use super::expressions::Expressions;
use super::hints::Hints;
use super::implicit::ImplicitTypes;
use super::symbols::{Symbol, Symbols, Usage, owners};
use crate::function::NodeId;
use crate::read::draft::Mention;
use crate::read::limits;
use crate::read::notes::{Affects, Notes};
use crate::read::remark::{Parsed, Remark, quoted};

pub(super) struct Scope<'a> {
    pub expressions: Expressions<'a>,
    pub symbols: Symbols,
    pub hints: Hints,
    pub implicit: ImplicitTypes,
    pub kinds: Kinds,
    /// The types that `typedef` and `using` have given names to.
    pub typedefs: FxHashMap<String, Declared>,
    /// The values of the names of types, such as the `int` in `np.zeros(2, int)`.
    pub type_names: FxHashSet<NodeId>,
    pub aliases: Aliases,
    pub notes: Notes,
    /// One for each symbol.
    pub variables: Vec<Binding>,
    /// In the order of their first assignments.
    pub assigned: Vec<Symbol>,
    /// The variables that have been read, with their values then.
    pub reads: Vec<(Symbol, NodeId)>,
    /// How many assignments have run.
    pub assignments: usize,
}

impl Scope<'_> {
    pub(super) fn new(hints: Hints) -> Self {
        Self {
            expressions: Expressions::new(),
            symbols: Symbols::new(hints),
            hints,
            implicit: ImplicitTypes::default(),
            kinds: Kinds::default(),
            typedefs: FxHashMap::default(),
            type_names: FxHashSet::default(),
            aliases: Aliases::default(),
            notes: Notes::default(),
            variables: Vec::new(),
            assigned: Vec::new(),
            reads: Vec::new(),
            assignments: 0,
        }
    }

    pub(super) fn note(&mut self, affects: Affects, at: usize, message: impl Into<String>) {
        self.notes.add(affects, [Remark::at(at, message)]);
    }

    /// A warning for code, if an output needs the value.
    pub(super) fn doubt(&mut self, id: NodeId, at: usize, message: impl Into<String>) {
        self.expressions.doubts.push((id, Remark::at(at, message)));
    }

    /// An error for code, if an output needs the value.
    pub(super) fn obstacle(&mut self, id: NodeId, at: usize, message: impl Into<String>) {
        self.expressions.obstacles.push((id, Remark::at(at, message)));
    }

    /// An obstacle on a value that has a derivative in some languages only, so the graph is in doubt.
    pub(super) fn ambiguity(&mut self, id: NodeId, at: usize, message: String) {
        if self.expressions.depends_on_input(id) {
            self.note(Affects::Graph, at, message.clone());
        }
        self.obstacle(id, at, message);
    }

    pub(super) fn symbol(&mut self, name: &str, usage: Usage, at: usize) -> Parsed<Symbol> {
        let symbol = self.symbols.intern(name, usage, at);
        self.variables.resize_with(self.symbols.len(), Binding::default);
        limits::VERTICES.check(self.symbols.len(), at)?;
        // An element of a given array is given too.
        if let Some((array, _)) = self.symbols.place(symbol)
            && let Binding { given: Some(given), assigned: 0, .. } = self.variables[array]
            && usage != Usage::Listed
            && !self.is_known(symbol)
        {
            self.variables[array].is_split = true;
            self.give(symbol, given, at)?;
        }
        Ok(symbol)
    }

    pub(super) fn declare(&mut self, mention: &Mention, given: Given) -> Parsed<Symbol> {
        let symbol = self.symbol(&mention.name, Usage::Listed, mention.at)?;
        let key = |given| if given == Given::Input { "`inputs`" } else { "`parameters`" };
        let fault = match self.variables[symbol].given {
            None => return self.give(symbol, given, mention.at).map(|()| symbol),
            Some(earlier) if earlier == given => format!("twice under {}; remove one", key(given)),
            Some(earlier) => format!("under both {} and {}; keep one", key(earlier), key(given)),
        };
        Err(Remark::at(mention.at, format!("{} is listed {fault}", quoted(&mention.name))))
    }

    fn give(&mut self, symbol: Symbol, given: Given, at: usize) -> Parsed<()> {
        self.join_array(symbol, at)?;
        self.variables[symbol].given = Some(given);
        self.tell_owners(symbol, given == Given::Input);
        Ok(())
    }

    pub(super) fn quoted(&self, symbol: Symbol) -> String {
        quoted(self.symbols.spelling(symbol))
    }

    pub(super) fn is_known(&self, symbol: Symbol) -> bool {
        self.variables[symbol].given.is_some() || !self.variables[symbol].values.is_empty()
    }

    /// Whether a name is a variable or an array, and so no function.
    pub(super) fn is_variable(&self, name: &str) -> bool {
        let has_elements = |symbol: Symbol| !self.variables[symbol].elements.is_empty();
        self.symbols.find(name).is_some_and(|it| self.is_known(it) || has_elements(it))
    }

    /// The value of a name, if that is a plain number.
    pub(super) fn number(&self, name: &str) -> Option<f64> {
        let value = *self.variables[self.symbols.find(name)?].values.last()?;
        self.expressions.builder.expr(value).as_number()
    }

    /// Whether a variable, as a whole, depends on an input now.
    pub(super) fn is_active(&self, symbol: Symbol) -> bool {
        match self.variables[symbol].values.last() {
            Some(&value) => self.expressions.depends_on_input(value),
            None => self.variables[symbol].given == Some(Given::Input),
        }
    }

    pub(super) fn read(&mut self, symbol: Symbol, at: usize) -> Parsed<NodeId> {
        let assignment = self.variables[symbol].assigned;
        if let Some(assigned) = self.aliases.outdated_by(symbol, assignment, &self.symbols) {
            let name = self.quoted(symbol);
            let assigned = self.quoted(assigned);
            let fault =
                format!("{name} may be another name for {assigned}, which has been assigned since");
            return Err(Remark::at(at, format!("{fault}; use one name, or make a copy")));
        }
        let value = self.value(symbol, at)?;
        self.reads.push((symbol, value));
        Ok(value)
    }

    fn value(&mut self, symbol: Symbol, at: usize) -> Parsed<NodeId> {
        let variable = &self.variables[symbol];
        let array = self.symbols.place(symbol).map(|(array, _)| array);
        let is_stale = array.is_some_and(|it| self.variables[it].assigned > variable.assigned);
        let owner = match self.is_known(symbol) {
            true => array.filter(|_| is_stale),
            false => self.active_owner(self.symbols.spelling(symbol), false),
        };
        if let Some(owner) = owner {
            let (name, owner) = (self.quoted(symbol), self.quoted(owner));
            let fix = "give each part a formula of its own, or list it under `inputs`";
            let fault = format!("{name} is a part of {owner}, which is known only as a whole");
            return Err(Remark::at(at, format!("{fault}; {fix}")));
        }
        if let Some(&value) = variable.values.last() {
            let hides_parts = !variable.elements.is_empty()
                || variable.has_active_part && !self.expressions.depends_on_input(value);
            let is_outdated = hides_parts && variable.part_assigned > variable.assigned;
            return if is_outdated { Err(self.used_whole(symbol, at)) } else { Ok(value) };
        }
        self.refuse_other_rank(symbol, at)?;
        self.variables[symbol].first_read.get_or_insert(at);
        let known = self.expressions.names.get(&symbol).copied();
        Ok(known.unwrap_or_else(|| self.first_value(symbol, at)))
    }

    /// The value of a name that is not assigned.
    fn first_value(&mut self, symbol: Symbol, at: usize) -> NodeId {
        let (name, given) = (self.symbols.spelling(symbol), self.variables[symbol].given);
        let (builder, constant) = (&self.expressions.builder, constants::value(name));
        let id = match (given, constant) {
            // Its place among the arguments is known only once all elements are.
            (Some(_), _) => builder.arena().borrow_mut().load(symbol, 0),
            (None, Some(value)) => builder.number(value).id(),
            (None, None) => builder.unknown(name, None).id(),
        };
        self.expressions.add_name(symbol, id, given == Some(Given::Input));
        if given.is_none() && constant.is_none() {
            let fault = "has no value; assign it, or list it under `parameters` or `inputs`";
            self.obstacle(id, at, format!("{} {fault}", self.quoted(symbol)));
        }
        id
    }

    pub(super) fn assign(&mut self, symbol: Symbol, value: NodeId, at: usize) -> Parsed<()> {
        if let Binding { given: None, first_read: Some(at), .. } = self.variables[symbol] {
            return Err(Self::used_before_assigned(&self.quoted(symbol), at));
        }
        self.join_array(symbol, at)?;
        self.tell_owners(symbol, self.expressions.depends_on_input(value));
        self.aliases.record_assignment(symbol, &self.symbols, self.assignments);
        self.assignments += 1;
        for owner in owners(self.symbols.spelling(symbol)).filter_map(|it| self.symbols.find(it)) {
            self.variables[owner].part_assigned = self.assignments;
        }
        let variable = &mut self.variables[symbol];
        self.assigned.extend(variable.values.is_empty().then_some(symbol));
        variable.values.push(value);
        variable.assigned = self.assignments;
        Ok(())
    }

    /// The names that are neither given, assigned nor usual constants, each where it is first read.
    pub(super) fn unknown_names(&self) -> impl Iterator<Item = (&str, usize)> {
        let unknown = self.expressions.names.keys().filter(|&&symbol| !self.is_known(symbol));
        unknown.filter_map(|&symbol| {
            let name = self.symbols.spelling(symbol);
            constants::value(name).is_none().then_some((name, self.variables[symbol].first_read?))
        })
    }

    pub(super) fn known_names(&self) -> impl Iterator<Item = &str> {
        (0..self.symbols.len()).filter(|&it| self.is_known(it)).map(|it| self.symbols.spelling(it))
    }
}
