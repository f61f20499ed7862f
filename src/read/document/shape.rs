//! The shape of a document, as serde visitors. Nothing nests deeper than an edge's ends, so an
//! alias can stand for no more than one list.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Unexpected, Visitor};

use super::builder::{Builder, Syntax};
use super::locate::Value;
use crate::read::draft::Role;
use crate::read::remark::Parsed;

/// What is expected at some place in a document.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Document,
    Key,
    Name,
    Description,
    /// The `$schema` that editors use.
    Schema,
    Vertices(Role),
    Vertex(Role),
    Parameters,
    Parameter,
    Edges,
    Edge,
    /// `from` or `to`.
    EdgeKey,
    EdgeEnd,
    Formulas,
    Formula,
}

/// Reads one part of a document into the builder.
pub(super) struct Part<'b, 'de> {
    shape: Shape,
    builder: &'b mut Builder<'de>,
}

impl<'b, 'de> Part<'b, 'de> {
    pub(super) fn new(shape: Shape, builder: &'b mut Builder<'de>) -> Self {
        Self { shape, builder }
    }

    fn inner(&mut self, shape: Shape) -> Part<'_, 'de> {
        Part::new(shape, self.builder)
    }

    /// serde's errors hold only text, so ours waits in the builder.
    fn pass_on<E: de::Error>(&mut self, outcome: Parsed<()>) -> Result<(), E> {
        outcome.map_err(|fault| {
            self.builder.keep_fault(fault);
            E::custom("see the builder")
        })
    }

    fn scalar<E: de::Error>(mut self, value: Value<'_, 'de>) -> Result<(), E> {
        if matches!(self.shape, Shape::Document | Shape::Edges) {
            return Err(E::invalid_type(Unexpected::Other("scalar"), &self));
        }
        let outcome = self.builder.scalar(self.shape, value);
        self.pass_on(outcome)
    }

    /// A number or a truth value. JSON's are read again from the text, to keep their spelling.
    fn literal<E: de::Error>(self, value: impl ToString) -> Result<(), E> {
        match self.builder.syntax() {
            Syntax::Json => self.scalar(Value::NextWord),
            Syntax::Yaml => self.scalar(Value::Decoded(&value.to_string())),
        }
    }
}

impl<'de> DeserializeSeed<'de> for Part<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        use Shape::*;
        match (self.builder.syntax(), self.shape) {
            // Asked for a string, YAML gives `null`, `1e3` and `0x10` as they are written.
            (
                Syntax::Yaml,
                Key | Name | Description | Vertex(_) | Parameter | EdgeKey | EdgeEnd | Formula,
            ) => deserializer.deserialize_str(self),
            _ => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Part<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self.shape {
            Shape::Document => "keys such as `edges:`, each with its value",
            Shape::Key | Shape::EdgeKey => "a key",
            Shape::Name | Shape::Description | Shape::Schema => "text",
            Shape::Vertices(_) => "a list of vertices, such as `[x1, x2]`",
            Shape::Vertex(_) | Shape::EdgeEnd => "a vertex name: an integer or a string",
            Shape::Parameters => "a list of names, such as `[mass, g]`",
            Shape::Parameter => "a name",
            Shape::Edges => "a list of edges, such as `[[a, b], [b, c]]`",
            Shape::Edge => "an edge, such as `[a, b]` or `a -> b`",
            Shape::Formulas => "a list of formulas such as `y = a*b`, or a block of them after `|`",
            Shape::Formula => "a formula such as `y = a*b`, in quotes if it has a `:`",
        })
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        match self.shape {
            Shape::Document => {
                while map.next_key_seed(self.inner(Shape::Key))?.is_some() {
                    map.next_value_seed(self.inner(self.builder.shape_of_value()))?;
                }
                Ok(())
            }
            Shape::Edge => {
                while map.next_key_seed(self.inner(Shape::EdgeKey))?.is_some() {
                    map.next_value_seed(self.inner(Shape::EdgeEnd))?;
                }
                let outcome = self.builder.close_edge();
                self.pass_on(outcome)
            }
            _ => Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<(), A::Error> {
        let item = match self.shape {
            Shape::Vertices(role) => {
                self.builder.declare(role);
                Shape::Vertex(role)
            }
            Shape::Parameters => Shape::Parameter,
            Shape::Edges => Shape::Edge,
            Shape::Edge => Shape::EdgeEnd,
            Shape::Formulas => Shape::Formula,
            _ => return Err(de::Error::invalid_type(Unexpected::Seq, &self)),
        };
        while list.next_element_seed(self.inner(item))?.is_some() {}
        let outcome = if self.shape == Shape::Edge { self.builder.close_edge() } else { Ok(()) };
        self.pass_on(outcome)
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        match self.shape {
            Shape::Key | Shape::Vertex(_) | Shape::Edge | Shape::EdgeKey | Shape::EdgeEnd => {
                Err(E::invalid_type(Unexpected::Unit, &self))
            }
            _ => Ok(()),
        }
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.visit_unit()
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<(), E> {
        self.scalar(Value::Slice(text))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.scalar(Value::Decoded(text))
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.literal(value)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.literal(value)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.literal(value)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        self.literal(value)
    }
}
