//! Free MPS, in the dialect that `docs/formats.md` describes. It always minimises.

use super::buffer::Buffer;
use super::names::MatrixSpeller;
use super::stream::Stream;
use super::transpose::{RowNames, Transposed};
use crate::model::{Column, Halt, Program, Relation};

pub(super) fn write(program: &dyn Program, out: &mut Stream<'_>) -> Result<(), Halt> {
    let speller = MatrixSpeller::new(program);
    program.header().iter().for_each(|line| out.put(format!("* {line}\n")));
    if program.maximises() {
        out.put("* The objective is negated: this file minimises -R, since readers disagree on OBJSENSE.\n");
    }
    out.put(format!("NAME {} FREE\nROWS\n N obj\n", program.title()));
    let (row_names, column_lengths) = rows(program, &speller, out)?;
    out.put("COLUMNS\n");
    columns(
        program,
        &speller,
        &Transposed::new(program, &row_names, column_lengths),
        &row_names,
        out,
    )?;
    out.put("RHS\n");
    for (row, rhs) in row_names.right_sides() {
        out.put(" RHS ");
        row_names.put(row, out);
        end_with(rhs, out)?;
    }
    out.put("BOUNDS\n");
    for_each_column(program, |column| {
        out.put(" UP BND ");
        speller.column(&column.name, out);
        end_with(1, out)
    })?;
    out.put("ENDATA\n");
    Ok(())
}

/// Writes the rows, and returns their names and each column's number of terms.
fn rows(
    program: &dyn Program,
    speller: &MatrixSpeller,
    out: &mut Stream<'_>,
) -> Result<(RowNames, Vec<u32>), Halt> {
    let mut names = RowNames::new(program);
    let mut column_lengths = vec![0; program.size().columns as usize];
    program.rows(&mut |row| {
        out.put(match row.relation {
            Relation::AtMost => b" L ",
            Relation::AtLeast => b" G ",
            Relation::Equal => b" E ",
        });
        let name = names.add(speller, &row);
        names.put(name, out);
        out.put("\n");
        row.terms.iter().for_each(|term| column_lengths[term.column as usize] += 1);
        out.advance(0)
    })?;
    Ok((names, column_lengths))
}

fn columns(
    program: &dyn Program,
    speller: &MatrixSpeller,
    matrix: &Transposed,
    row_names: &RowNames,
    out: &mut Stream<'_>,
) -> Result<(), Halt> {
    let sign = if program.maximises() { -1 } else { 1 };
    let (mut index, mut among_binaries) = (0, false);
    let mut lead = Buffer::default();
    for_each_column(program, |column| {
        mark(&mut among_binaries, column.binary, out);
        lead.clear();
        lead.put(" ");
        speller.column(&column.name, &mut lead);
        lead.put(" ");
        if column.cost != 0 || column.in_no_row {
            out.put_part_of(&lead, 0..lead.len());
            out.put("obj");
            end_with(sign * column.cost, out)?;
        }
        let entries = matrix.column(index);
        index += 1;
        let count = entries.len();
        for (row, coefficient) in entries {
            out.put_part_of(&lead, 0..lead.len());
            row_names.put(row, out);
            out.put(" ");
            out.put_number(coefficient);
            out.put("\n");
        }
        out.advance(count)
    })?;
    mark(&mut among_binaries, false, out);
    Ok(())
}

fn mark(among_binaries: &mut bool, binary: bool, out: &mut Buffer) {
    if std::mem::replace(among_binaries, binary) != binary {
        out.put(if binary { " MARKER 'MARKER' 'INTORG'\n" } else { " MARKER 'MARKER' 'INTEND'\n" });
    }
}

#[inline(always)]
fn end_with(number: i32, out: &mut Stream<'_>) -> Result<(), Halt> {
    out.put(" ");
    out.put_number(number);
    out.put("\n");
    out.advance(0)
}

fn for_each_column(
    program: &dyn Program,
    mut visit: impl FnMut(Column) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let mut flow = Ok(());
    program.columns(&mut |column| {
        if flow.is_ok() {
            flow = visit(column);
        }
    });
    flow
}
