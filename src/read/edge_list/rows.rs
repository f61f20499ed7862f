//! Text → rows of fields, whatever parts them.

use csv::{ReaderBuilder, StringRecord};

use crate::read::remark::{Parsed, Remark, first_line, offset_in};
use crate::read::{arrow, limits};

/// Rows looked at to find the separator and the header.
pub(super) const SAMPLE: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Delimiter {
    Character(u8),
    Arrow,
    Blanks,
}

impl Delimiter {
    /// Earlier ones win, since a name between semicolons may hold commas, and any name blanks.
    const ALL: [Self; 6] = [
        Self::Character(b'\t'),
        Self::Character(b';'),
        Self::Arrow,
        Self::Character(b','),
        Self::Character(b'|'),
        Self::Blanks,
    ];

    /// The first separator that splits most of the first rows, or else the one that splits most.
    pub(super) fn of(text: &str) -> Parsed<Self> {
        for line in text.lines() {
            limits::LINE_BYTES.check(line.len(), offset_in(text, line))?;
        }
        let shares = Self::ALL.map(|separator| {
            let sample: Vec<_> = rows(text, separator).take(SAMPLE).map_while(Result::ok).collect();
            let split = sample.iter().filter(|row| separator.splits(row)).count();
            (separator, 100 * split / sample.len().max(1))
        });
        let splits_most = shares.iter().rev().max_by_key(|&&(_, percent)| percent.min(51));
        Ok(splits_most.filter(|(_, percent)| *percent > 0).map_or(Self::Blanks, |best| best.0))
    }

    pub(super) fn gives_edge(self, row: &EdgeRow) -> bool {
        if self == Self::Arrow { self.splits(row) } else { row.names().count() == 2 }
    }

    fn splits(self, row: &EdgeRow) -> bool {
        match self {
            Self::Arrow => arrow::has_arrow(&row.fields[0]),
            Self::Character(_) => row.names().count() > 1,
            Self::Blanks => {
                (row.names().count() == 2 || row.weight().is_some())
                    && !row.names().any(|name| name.ends_with([',', ';']))
            }
        }
    }
}

/// A line with something in it.
pub(super) struct EdgeRow {
    /// Trimmed. Empty ones are kept, so that columns line up.
    pub fields: Vec<String>,
    pub at: usize,
}

impl EdgeRow {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.fields.iter().map(String::as_str).filter(|field| !field.is_empty())
    }

    /// The third field, if it is a number.
    pub(super) fn weight(&self) -> Option<&str> {
        let is_number = |field: &&str| field.parse::<f64>().is_ok();
        self.names()
            .nth(2)
            .filter(is_number)
            .filter(|_| self.fields[..2].iter().all(|it| !it.is_empty()))
    }
}

pub(super) fn rows<'a>(
    text: &'a str,
    separator: Delimiter,
) -> Box<dyn Iterator<Item = Parsed<EdgeRow>> + 'a> {
    let by_line = |fields: fn(&str) -> Vec<String>| {
        let row = move |line: &str| EdgeRow { fields: fields(line), at: offset_in(text, line) };
        text.lines().map(str::trim).filter(|line| !line.starts_with('#')).map(row).map(Ok)
    };
    let rows: Box<dyn Iterator<Item = _>> = match separator {
        Delimiter::Character(delimiter) => Box::new(delimited_rows(text, delimiter)),
        Delimiter::Arrow => Box::new(by_line(whole_line)),
        Delimiter::Blanks => Box::new(by_line(words)),
    };
    Box::new(rows.filter(|row| !row.as_ref().is_ok_and(|row| row.names().next().is_none())))
}

fn delimited_rows(text: &str, delimiter: u8) -> impl Iterator<Item = Parsed<EdgeRow>> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter).comment(Some(b'#'));
    let mut reader = builder.from_reader(text.as_bytes());
    let mut record = StringRecord::new();
    std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        // Text in memory, read with a flexible number of fields, leaves csv no way to fail.
        reader.read_record(&mut record).ok().filter(|&has_record| has_record)?;
        let mut written = text.get(start..reader.position().byte() as usize)?;
        while written.starts_with(['#', '\n']) {
            written = written.get(first_line(written).len() + 1..)?;
        }
        let at = offset_in(text, written);
        let spans_lines = record.iter().any(|field| field.contains('\n'));
        if spans_lines && written.matches('"').count() % 2 == 1 {
            return Some(Err(Remark::at(at, "a `\"` in this row is never closed; close it")));
        }
        let is_comment = written.trim_start().starts_with('#');
        let fields = record.iter().filter(|_| !is_comment).map(clean_field).collect();
        Some(limits::LINE_BYTES.check(written.len(), at).map(|()| EdgeRow { fields, at }))
    })
}

/// csv leaves the quotes of `a, "b"`, and knows no comment at the end of a line.
fn clean_field(field: &str) -> String {
    let field = without_comment(field).trim();
    arrow::unquoted(field).unwrap_or(field).to_owned()
}

fn without_comment(text: &str) -> &str {
    text.split_once(" # ").map_or(text, |(content, _)| content)
}

fn whole_line(line: &str) -> Vec<String> {
    vec![without_comment(line).trim_end_matches([';', ',', ' ']).to_owned()]
}

/// Words or quoted names, up to a comment or the `{…}` of attributes that NetworkX appends.
fn words(line: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut rest = line;
    while !(rest.is_empty() || words.len() >= 2 && rest.starts_with(['#', '{'])) {
        let in_quotes = rest.strip_prefix('"').and_then(|inner| inner.split_once('"'));
        let (word, more) =
            in_quotes.or_else(|| rest.split_once(char::is_whitespace)).unwrap_or((rest, ""));
        words.push(word.to_owned());
        rest = more.trim_start();
    }
    words
}
