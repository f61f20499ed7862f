//! Straight-line assignments → draft.
//!
//! [`lex`] cuts the text into tokens. [`statement`] runs them in a [`scope`] of variables, which
//! builds [`expressions`] as it goes. [`naming`] names them, [`assemble`] makes them a function, and
//! [`add_edges`] takes the graph from that function's derivatives.
//!
//! With the key `language`, [`signs`] and [`operators`] follow that language's rules. Without it there
//! is one reading, and [`disputed`] warns where some language has another.

mod aliases;
mod assemble;
mod assignment;
mod binding;
mod bounds;
mod calls;
mod comment;
mod constants;
mod cursor;
mod declarators;
mod disputed;
mod element_types;
mod expression;
mod expressions;
mod gap;
mod hints;
mod implicit;
mod imports;
mod kinds;
mod language;
mod leading;
mod lex;
mod list;
mod modules;
mod naming;
mod number;
mod operand;
mod operators;
mod parts;
mod passage;
mod primary;
mod scanner;
mod scope;
mod sharing;
mod signature;
mod signs;
mod stack;
mod statement;
mod symbols;
#[cfg(test)]
mod tests;
mod token;
mod types;
mod vocabulary;
mod write;

use std::mem;
use std::ops::Range;

pub(super) use passage::Passage;
pub(super) use write::formulas_of;

use super::draft::{Draft, Mention, Role};
use super::edges::add_edges;
use super::notes::Affects;
use super::remark::{Parsed, Remark, listed, offset_in, quoted, suggestion};
use binding::Given;
use comment::Directive;
use cursor::Cursor;
use hints::Hints;
use language::SourceLanguage;
use scanner::Lexed;
use scope::Scope;
use signature::{Port, Signature};
use token::Kind;

/// The unknown names that get a note each. One more note counts the rest.
const MOST_NOTES: usize = 10;

/// The bytes up to which a refused file is read again in each language, for a hint.
const MOST_RETRIED: usize = 1 << 20;

/// Adds the vertices and edges of the formulas, whose key is at `at`, to a draft.
pub(super) fn trace(passages: &[Passage], file: &str, at: usize, draft: &mut Draft) -> Parsed<()> {
    let language = draft.language.as_ref().map(SourceLanguage::named).transpose()?;
    let lists = (draft.declared.clone(), draft.parameters.clone());
    trace_in(language, passages, file, at, draft).map_err(|mut fault| {
        let is_readable = |language: &SourceLanguage| {
            let (declared, parameters) = lists.clone();
            let mut draft = Draft { declared, parameters, ..Draft::default() };
            trace_in(Some(*language), passages, file, at, &mut draft).is_ok()
        };
        let others = SourceLanguage::ALL
            .into_iter()
            .filter(|_| language.is_none() && file.len() <= MOST_RETRIED);
        let others = Vec::from_iter(others.filter(is_readable).map(SourceLanguage::word));
        if !others.is_empty() {
            fault.message +=
                &format!("; it can be read with `language` as {}", others.join(" or "));
        }
        fault
    })
}

fn trace_in(
    language: Option<SourceLanguage>,
    passages: &[Passage],
    file: &str,
    at: usize,
    draft: &mut Draft,
) -> Parsed<()> {
    refuse_directives(file, at..passages.last().map_or(at, Passage::start), language)?;
    let [inputs, outputs] = [Role::Input, Role::Output].map(|role| {
        let list = draft.declared[role as usize].take().filter(|list| !list.is_empty());
        list.ok_or_else(|| {
            let key = role.key();
            Remark::at(
                at,
                format!("formulas need `{key}`; name the variables, as in `{key}: [a, b]`"),
            )
        })
    });
    let [inputs, parameters, outputs] =
        [inputs?, mem::take(&mut draft.parameters), outputs?].map(rejoined);
    let mut lexed = lex::lex(passages, language)?;
    let hints = Hints::of(language, &lexed, inputs.iter().chain(&parameters).chain(&outputs));
    imports::refuse_renaming(&lexed.tokens)?;
    let mut scope = Scope::new(hints);
    scope.notes.add(Affects::Both, mem::take(&mut lexed.notes));
    scope.notes.add(Affects::Both, judge_line_starts(&lexed, hints)?);
    let given = [
        declare(&mut scope, inputs, Given::Input)?,
        declare(&mut scope, parameters, Given::Parameter)?,
    ];
    for passage in lexed.tokens.split_inclusive(|token| token.kind == Kind::End) {
        statement::run(Cursor::new(passage), &mut scope)?;
    }
    let signature = Signature::new(&mut scope, given, outputs)?;
    scope.check()?;

    draft.notes.append(mem::take(&mut scope.notes));
    draft.notes.add(Affects::Both, scope.symbols.notes.drain(..));
    // For code, such a name is an error if an output needs it.
    draft.notes.add(Affects::Graph, unknown_constants(&scope));
    let named = naming::add_vertices(&scope, &signature, draft)?;
    let function = assemble::function(&scope, &signature, named.variables);
    draft.edges_without_derivative = add_edges(&function, &named.vertices, draft)?;
    if draft.edges.is_empty() && draft.edges_without_derivative.is_empty() {
        let constants = listed(scope.unknown_names().map(|(name, _)| name));
        let hint =
            if constants.is_empty() { constants } else { format!(", which lacks {constants}") };
        return Err(Remark::at(at, format!("no output depends on an input; check `inputs`{hint}")));
    }
    // What no output needs cannot spoil the code.
    let uses = function.arena.uses(function.roots());
    let [obstacles, doubts] =
        [scope.expressions.obstacles, scope.expressions.doubts].map(|mut all| {
            all.sort_by_key(|(_, remark)| remark.at);
            all.into_iter().filter(|&(id, _)| uses[id] > 0).map(|(_, remark)| remark)
        });
    draft.obstacles = signature.obstacles.into_iter().chain(obstacles).collect();
    draft.notes.add(Affects::Values, doubts);
    draft.function = Some(function);
    Ok(())
}

/// Between the items of a list, YAML takes `#if` for a comment.
fn refuse_directives(
    file: &str,
    list: Range<usize>,
    language: Option<SourceLanguage>,
) -> Parsed<()> {
    // There, `# if` is YAML's comment whatever the language.
    let language = language.filter(|&it| it != SourceLanguage::C);
    let lines = file.get(list).unwrap_or_default().lines().map(str::trim_start);
    lines.filter(|line| line.starts_with('#')).try_for_each(|line| {
        match comment::directive(line, language) {
            Directive::Refused(message) => Err(Remark::at(offset_in(file, line), message)),
            _ => Ok(()),
        }
    })
}

/// Only the language tells whether these lines are comments, or go on with the line before. Returns
/// the notes on those that stay unsure.
fn judge_line_starts(lexed: &Lexed, hints: Hints) -> Parsed<Vec<Remark>> {
    if let Some(&(sign, at)) = lexed.doubtful_comments.first().filter(|_| hints.python) {
        return Err(leading::doubt(sign, at));
    }
    let is_sure = |sign| if sign == "%" { hints.dotted } else { hints.c };
    let comments = lexed.doubtful_comments.iter().filter(|&&(sign, _)| !is_sure(sign));
    let signs = lexed.leading_signs.iter().filter(|_| !hints.c && !hints.fortran);
    let comments = comments.map(|&(sign, at)| leading::doubt(sign, at));
    Ok(comments.chain(signs.map(|&at| leading::doubt_sign(at))).collect())
}

/// In `[A(1,2)]`, YAML takes the comma for the end of an item.
fn rejoined(mentions: Vec<Mention>) -> Vec<Mention> {
    let mut whole: Vec<Mention> = Vec::with_capacity(mentions.len());
    let mut is_open = false;
    for mention in mentions {
        let continues = is_open && mention.name.starts_with(|c: char| c.is_ascii_digit());
        is_open = (continues || mention.name.contains('(')) && !mention.name.contains(')');
        match whole.last_mut().filter(|_| continues) {
            Some(last) => last.name.extend([",", &mention.name]),
            None => whole.push(mention),
        }
    }
    whole
}

fn declare(scope: &mut Scope, mentions: Vec<Mention>, given: Given) -> Parsed<Vec<Port>> {
    let port = |mention| Ok(Port { symbol: scope.declare(&mention, given)?, mention });
    mentions.into_iter().map(port).collect()
}

fn unknown_constants(scope: &Scope) -> Vec<Remark> {
    let mut notes = Vec::new();
    let mut unknown = scope.unknown_names();
    for (name, at) in unknown.by_ref().take(MOST_NOTES) {
        let hint = suggestion(name, scope.known_names());
        let hint = hint.map_or(String::new(), |hint| format!(" ({hint})"));
        let message = "is neither an input nor assigned, so it is taken as a constant";
        notes.push(Remark::at(at, format!("{} {message}{hint}", quoted(name))));
    }
    let others = listed(unknown.map(|(name, _)| name));
    if !others.is_empty() {
        notes.push(Remark::general(format!("these are taken as constants too: {others}")));
    }
    notes
}
