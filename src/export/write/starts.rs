//! The start of the MPS model, in each solver's format, with a value for every variable.

use std::io::{self, Write};

use crate::export::program::Program;

/// MIPLIB's format, which HiGHS and SCIP read.
pub(in crate::export) fn sol(program: &Program, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "=obj= {}", program.objective())?;
    values(program, out)
}

pub(in crate::export) fn gurobi(program: &Program, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# Objective value = {}", program.objective())?;
    values(program, out)
}

pub(in crate::export) fn cplex(program: &Program, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#)?;
    writeln!(out, r#"<CPLEXSolutions version="1.2">"#)?;
    writeln!(out, r#" <CPLEXSolution version="1.2">"#)?;
    writeln!(out, r#"  <header problemName="ductseq" solutionName="plan" solutionIndex="0"/>"#)?;
    writeln!(out, "  <variables>")?;
    for (index, var) in program.variables.iter().enumerate() {
        let (name, value) = (&var.name, var.value);
        writeln!(out, r#"   <variable name="{name}" index="{index}" value="{value}"/>"#)?;
    }
    writeln!(out, "  </variables>\n </CPLEXSolution>\n</CPLEXSolutions>")
}

fn values(program: &Program, out: &mut dyn Write) -> io::Result<()> {
    program.variables.iter().try_for_each(|var| writeln!(out, "{} {}", var.name, var.value))
}
