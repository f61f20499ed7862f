//! The row that names the columns.

use super::rows::EdgeRow;
use crate::read::remark::{Parsed, Remark, quoted};

/// Headings for the tails and for the heads, the surest first.
const HEADINGS: [&str; 2] = [
    "source src from tail parent start origin predecessor pred input node1 vertex1 column1 col1",
    "target tgt dst dest destination to head child end sink successor succ output \
     node2 vertex2 column2 col2",
];

/// More pairs than this above a row are edges, not a title.
const MOST_TITLE_PAIRS: usize = 3;

pub(super) struct Header<'r> {
    pub row: &'r EdgeRow,
    /// How many rows stand above it.
    pub place: usize,
    /// Those of the tails and the heads.
    columns: [usize; 2],
}

impl<'r> Header<'r> {
    /// The first row with familiar headings, unless it is rather an edge such as `input,output`.
    pub(super) fn by_words(
        first: &'r [EdgeRow],
        mut all: impl Iterator<Item = EdgeRow>,
    ) -> Option<Self> {
        let header = first.iter().enumerate().find_map(|(place, row)| {
            let [tails, heads] = HEADINGS.map(|words| column(row, words));
            Some(Self { row, place, columns: [tails?, heads?] })
        })?;
        let (above, below) = first.split_at(header.place);
        let pairs_above = above.iter().filter(|row| row.names().count() == 2);
        let recurs = |name| below.iter().flat_map(EdgeRow::names).any(|other| other == name);
        let follows_edges = pairs_above.clone().count() > MOST_TITLE_PAIRS
            || pairs_above.flat_map(EdgeRow::names).any(recurs);
        let names_vertex = all.any(|row| {
            row.at > header.row.at
                && row.fields != header.row.fields
                && row.names().any(|name| header.headings().contains(&name))
        });
        (!follows_edges && !names_vertex).then_some(header)
    }

    /// The row at `place`, if it is two words above rows of nothing but integers.
    pub(super) fn above_numbers(first: &'r [EdgeRow], place: usize) -> Option<Self> {
        let (row, below) = first.get(place..)?.split_first()?;
        let filled = (0..row.fields.len()).filter(|&column| !row.fields[column].is_empty());
        let columns = Vec::from_iter(filled).try_into().ok()?;
        let is_integer = |name: &str| name.parse::<i64>().is_ok();
        let stands_out = !below.is_empty()
            && !row.names().any(is_integer)
            && below.iter().flat_map(EdgeRow::names).all(is_integer);
        stands_out.then_some(Self { row, place, columns })
    }

    fn headings(&self) -> [&str; 2] {
        self.columns.map(|column| &*self.row.fields[column])
    }

    /// The tail and the head in a row below.
    pub(super) fn ends<'a>(&self, row: &'a EdgeRow) -> Parsed<[&'a str; 2]> {
        let fits = row.fields.iter().skip(self.row.fields.len()).all(String::is_empty);
        match self.columns.map(|column| row.fields.get(column).filter(|name| !name.is_empty())) {
            [Some(tail), Some(head)] if fits => Ok([tail, head]),
            _ => {
                let [tails, heads] = self.headings().map(quoted);
                let fix = format!("give one name under {tails} and one under {heads}");
                Err(Remark::at(row.at, format!("this row does not fit the header; {fix}")))
            }
        }
    }

    pub(super) fn note(&self) -> Remark {
        let [tails, heads] = self.headings().map(quoted);
        let message = format!("this line was taken as a header: edges run from {tails} to {heads}");
        Remark::at(self.row.at, message)
    }
}

pub(super) fn has_headings(row: &EdgeRow) -> bool {
    HEADINGS.iter().all(|words| column(row, words).is_some())
}

fn column(row: &EdgeRow, words: &str) -> Option<usize> {
    let headings: Vec<_> = row.fields.iter().map(|field| heading(field)).collect();
    words.split(' ').find_map(|word| headings.iter().position(|heading| heading == word))
}

/// `from` for `From`, `from_node` and `FromNodeId`.
fn heading(field: &str) -> String {
    let letters = field.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let endings = ["id", "name", "node", "vertex"];
    endings.iter().fold(&*letters, |word, end| word.strip_suffix(end).unwrap_or(word)).to_owned()
}
