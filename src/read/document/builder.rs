//! The meaning of each scalar in a document.

use std::mem;

use super::locate::{Locator, Scalar, Value};
use super::shape::Shape;
use crate::read::draft::{Draft, Mention, Role};
use crate::read::formulas::{self, Passage};
use crate::read::remark::{Parsed, Remark, quoted, suggestion};
use crate::read::{arrow, limits, spelling};

#[derive(Clone, Copy)]
pub(super) enum Syntax {
    Yaml,
    Json,
}

const KEYS: [(&str, Shape); 9] = [
    ("name", Shape::Name),
    ("description", Shape::Description),
    ("inputs", Shape::Vertices(Role::Input)),
    ("intermediates", Shape::Vertices(Role::Intermediate)),
    ("outputs", Shape::Vertices(Role::Output)),
    ("parameters", Shape::Parameters),
    ("edges", Shape::Edges),
    ("formulas", Shape::Formulas),
    ("$schema", Shape::Schema),
];

pub(super) struct Builder<'de> {
    text: &'de str,
    syntax: Syntax,
    locator: Locator<'de>,
    draft: Draft,
    /// The keys so far, each as the shape of its value and its place.
    keys: Vec<(Shape, usize)>,
    /// The tail and the head of the edge being read.
    ends: [Option<Scalar<'de>>; 2],
    /// Which of the two a `from` or `to` has just announced.
    named_end: Option<usize>,
    /// Whether an edge names a vertex by a number such as `1.0` or `01`, with no quotes.
    has_odd_number: bool,
    passages: Vec<Passage<'de>>,
    /// The size of the scalars so far, with aliases expanded.
    bytes: usize,
    fault: Option<Remark>,
}

impl<'de> Builder<'de> {
    pub(super) fn new(text: &'de str, syntax: Syntax) -> Self {
        Self {
            text,
            syntax,
            locator: Locator::new(text),
            draft: Draft::default(),
            keys: Vec::new(),
            ends: [None, None],
            named_end: None,
            has_odd_number: false,
            passages: Vec::new(),
            bytes: 0,
            fault: None,
        }
    }

    pub(super) fn syntax(&self) -> Syntax {
        self.syntax
    }

    pub(super) fn next_place(&self) -> usize {
        self.locator.next_place()
    }

    pub(super) fn keep_fault(&mut self, fault: Remark) {
        self.fault = Some(fault);
    }

    pub(super) fn take_fault(&mut self) -> Option<Remark> {
        self.fault.take()
    }

    /// What the last key calls for.
    pub(super) fn shape_of_value(&self) -> Shape {
        self.keys.last().map_or(Shape::Document, |&(shape, _)| shape)
    }

    pub(super) fn declare(&mut self, role: Role) -> &mut Vec<Mention> {
        self.draft.declared[role as usize].get_or_insert_default()
    }

    pub(super) fn scalar(&mut self, shape: Shape, value: Value<'_, 'de>) -> Parsed<()> {
        let scalar = self.locator.locate(value);
        self.bytes += scalar.value.len();
        limits::EXPANDED_BYTES.check(self.bytes, scalar.at)?;
        match shape {
            Shape::Key => self.key(&scalar)?,
            Shape::Name => self.draft.name = scalar.value.into(),
            Shape::Description if !scalar.is_quoted && matches!(&*scalar.value, "null" | "~") => {}
            Shape::Description => self.draft.description = scalar.value.into(),
            Shape::Vertices(_) | Shape::Parameters if scalar.value.contains([',', ' ', '\n']) => {
                return Err(Remark::at(scalar.at, "this is not a list; write it as `[a, b]`"));
            }
            Shape::Vertices(role) | Shape::Vertex(role) => self.vertex(role, scalar)?,
            Shape::Parameters | Shape::Parameter => {
                self.draft.parameters.push(Mention { name: scalar.value.into(), at: scalar.at });
            }
            Shape::Edge => arrow::add_path(&mut self.draft, &scalar.value, scalar.at)?,
            Shape::EdgeKey => self.edge_key(&scalar)?,
            Shape::EdgeEnd => self.edge_end(scalar)?,
            Shape::Formulas | Shape::Formula => self.formula(scalar)?,
            Shape::Document | Shape::Edges | Shape::Schema => {}
        }
        Ok(())
    }

    fn key(&mut self, key: &Scalar) -> Parsed<()> {
        let word = key.value.trim();
        let Some(&(_, shape)) = KEYS.iter().find(|(name, _)| word.eq_ignore_ascii_case(name))
        else {
            let names = KEYS.iter().map(|&(name, _)| name).filter(|name| !name.starts_with('$'));
            let fix = suggestion(word, names.clone())
                .unwrap_or_else(|| format!("the keys are {}", Vec::from_iter(names).join(", ")));
            return Err(Remark::at(key.at, format!("unknown key {}; {fix}", quoted(word))));
        };
        if self.place_of(shape).is_some() {
            return Err(Remark::at(key.at, format!("repeated key {}; give it once", quoted(word))));
        }
        self.keys.push((shape, key.at));
        Ok(())
    }

    fn place_of(&self, shape: Shape) -> Option<usize> {
        self.keys.iter().find(|&&(other, _)| other == shape).map(|&(_, at)| at)
    }

    fn vertex(&mut self, role: Role, name: Scalar) -> Parsed<()> {
        refuse_blank(&name)?;
        let list = self.declare(role);
        list.push(Mention { name: name.value.into(), at: name.at });
        limits::VERTICES.check(list.len(), name.at)
    }

    fn edge_key(&mut self, key: &Scalar) -> Parsed<()> {
        self.named_end = Some(match key.value.to_lowercase().as_str() {
            "from" | "source" => 0,
            "to" | "target" => 1,
            _ => {
                let fix = "write `[a, b]`, `a -> b` or `{from: a, to: b}`";
                let message = format!("unknown key {} in an edge; {fix}", quoted(&key.value));
                return Err(Remark::at(key.at, message));
            }
        });
        Ok(())
    }

    fn edge_end(&mut self, name: Scalar<'de>) -> Parsed<()> {
        refuse_blank(&name)?;
        let (at, end) = (name.at, usize::from(self.ends[0].is_some()));
        match self.ends[self.named_end.take().unwrap_or(end)].replace(name) {
            Some(_) => Err(Remark::at(at, "an edge has just two ends; write it as `[tail, head]`")),
            None => Ok(()),
        }
    }

    pub(super) fn close_edge(&mut self) -> Parsed<()> {
        let at = match mem::take(&mut self.ends) {
            [Some(tail), Some(head)] => {
                let is_bare_number =
                    |end: &Scalar| !end.is_quoted && spelling::plainer(&end.value).is_some();
                self.has_odd_number |= is_bare_number(&tail) || is_bare_number(&head);
                let vertices = &mut self.draft.vertices;
                let ids = (vertices.id(&tail.value, tail.at)?, vertices.id(&head.value, head.at)?);
                return self.draft.add_edge(ids.0, ids.1, tail.at);
            }
            [Some(path), None] if !path.is_quoted && arrow::has_arrow(&path.value) => {
                return arrow::add_path(&mut self.draft, &path.value, path.at);
            }
            [Some(end), None] | [None, Some(end)] => end.at,
            [None, None] => self.locator.next_empty_list(),
        };
        Err(Remark::at(at, "an edge needs two ends; write it as `[tail, head]`"))
    }

    fn formula(&mut self, scalar: Scalar<'de>) -> Parsed<()> {
        let (at, passage) = (scalar.at, scalar.into_passage(self.text));
        // In `[y = f(a, b)]`, YAML takes the comma for the end of an item.
        if !self.passages.last_mut().is_some_and(|last| last.rejoin(&passage, self.text)) {
            self.passages.push(passage);
        }
        limits::VERTICES.check(self.passages.len(), at)
    }

    pub(super) fn finish(mut self) -> Parsed<Draft> {
        if self.has_odd_number {
            self.draft.notes.extend(spelling::doubt_twins(&self.draft.vertices));
        }
        let intermediates = self.place_of(Shape::Vertices(Role::Intermediate));
        match (self.place_of(Shape::Edges), self.place_of(Shape::Formulas), intermediates) {
            (None, None, _) if self.keys.is_empty() => {
                Err(Remark::at(0, "the file has no keys, so the graph is empty; list its `edges`"))
            }
            (None, None, _) => {
                Err(Remark::at(0, "the key `edges` is missing; add it, or `formulas`"))
            }
            (Some(edges), Some(formulas), _) => Err(Remark::at(
                edges.max(formulas),
                "both `edges` and `formulas` are given; keep one",
            )),
            (Some(at), None, _) if self.draft.edges.is_empty() => {
                Err(Remark::at(at, "the graph has no edges; list at least one, such as `[a, b]`"))
            }
            (Some(_), None, _) => Ok(self.draft),
            (None, Some(_), Some(at)) => {
                Err(Remark::at(at, "the formulas determine the intermediates; remove this key"))
            }
            (None, Some(at), None) => {
                formulas::trace(&self.passages, at, &mut self.draft)?;
                Ok(self.draft)
            }
        }
    }
}

fn refuse_blank(name: &Scalar) -> Parsed<()> {
    if name.value.is_empty() && !name.is_quoted {
        return Err(Remark::at(name.at, "a vertex name is missing; fill it in or remove the item"));
    }
    Ok(())
}
