//! The CPLEX LP format, in the dialect that `docs/formats.md` describes.

use super::names::{ColumnNames, MatrixSpeller};
use super::stream::Stream;
use crate::model::{Halt, Nonzero, Program, Relation};

const TERMS_PER_LINE: usize = 6;

pub(super) fn write(program: &dyn Program, out: &mut Stream<'_>) -> Result<(), Halt> {
    let names = ColumnNames::new(program);
    let mut is_binary = Vec::new();
    program.columns(&mut |column| is_binary.push(column.binary));
    let columns_where = |binary| {
        is_binary.iter().enumerate().filter(move |&(_, &is)| is == binary).map(|(at, _)| at)
    };

    program.header().iter().for_each(|line| out.put(format!("\\ {line}\n")));
    out.put(if program.maximises() { "Maximize\n obj:" } else { "Minimize\n obj:" });
    terms(&objective(program), &names, out)?;
    out.put("\nSubject To\n");
    constraints(program, &names, out)?;
    out.put("Bounds\n");
    for column in columns_where(false) {
        out.put(" 0 <= ");
        names.put(column, out);
        out.put(" <= 1\n");
        out.advance(0)?;
    }
    out.put("Binaries");
    for (place, column) in columns_where(true).enumerate() {
        if place % TERMS_PER_LINE == 0 {
            out.put("\n");
        }
        out.put(" ");
        names.put(column, out);
        out.advance(0)?;
    }
    out.put("\nEnd\n");
    Ok(())
}

fn objective(program: &dyn Program) -> Vec<Nonzero> {
    let (mut terms, mut index) = (Vec::new(), 0);
    program.columns(&mut |column| {
        if column.cost != 0 || column.in_no_row {
            terms.push(Nonzero { column: index, coefficient: column.cost });
        }
        index += 1;
    });
    terms
}

fn constraints(
    program: &dyn Program,
    names: &ColumnNames,
    out: &mut Stream<'_>,
) -> Result<(), Halt> {
    let speller = MatrixSpeller::new(program);
    program.rows(&mut |row| {
        out.put(" ");
        speller.row(row.name, out);
        out.put(":");
        terms(row.terms, names, out)?;
        match row.relation {
            Relation::AtMost => out.put(" <= "),
            Relation::AtLeast => out.put(" >= "),
            Relation::Equal => out.put(" = "),
        }
        out.put_number(row.rhs);
        out.put("\n");
        out.advance(row.terms.len())
    })
}

#[inline(always)]
fn terms(terms: &[Nonzero], names: &ColumnNames, out: &mut Stream<'_>) -> Result<(), Halt> {
    for (number, line) in terms.chunks(TERMS_PER_LINE).enumerate() {
        if number > 0 {
            out.put("\n ");
            out.advance(0)?;
        }
        for term in line {
            out.put(if term.coefficient < 0 { b" - " } else { b" + " });
            if term.coefficient.abs() != 1 {
                out.put_number(term.coefficient.abs());
                out.put(" ");
            }
            names.put(term.column as usize, out);
        }
    }
    Ok(())
}

/// The columns in the order in which the file first names them, which is how GLPK numbers them.
pub(super) fn column_order(program: &dyn Program) -> Vec<usize> {
    let mut seen = vec![false; program.size().columns as usize];
    let mut order = Vec::new();
    let mut note = |terms: &[Nonzero]| {
        let columns = terms.iter().map(|term| term.column as usize);
        order.extend(columns.filter(|&column| !std::mem::replace(&mut seen[column], true)));
        Ok(())
    };
    note(&objective(program))
        .and_then(|()| program.rows(&mut |row| note(row.terms)))
        .expect("nothing halts");
    order
}
