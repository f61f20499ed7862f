"""Fills in the values of languages.tsv by running each row in its own language.

It needs g++, gfortran, octave-cli, julia and NumPy. The tests only read the table.
"""

import pathlib
import re
import subprocess
import sys
import tempfile

TABLE = pathlib.Path(__file__).with_name("languages.tsv")
RUNS = {
    "c": (
        "m.cpp",
        (
            "#include <algorithm>\n#include <cmath>\n#include <cstdio>\n"
            "int main() { volatile double no = NAN; double a = 3.5, b = -2, z = 0, q = no;\n"
            'FORMULAS\nprintf("%.17g", y); }'
        ),
        "g++ -w m.cpp -o m && ./m",
    ),
    "fortran": (
        "m.f90",
        "FORMULAS\n      print *, y\n      end\n",
        "gfortran -w m.f90 -o m && ./m",
    ),
    "matlab": (
        "m.m",
        "a = 3.5; b = -2; z = 0; q = NaN;\nFORMULAS\nprintf('\\n%.17g', y)",
        "octave-cli m.m",
    ),
    "python": (
        "m.py",
        (
            "import math, numpy as np\nfrom math import log\n"
            "a, b, z, q = 3.5, -2.0, 0.0, math.nan\nFORMULAS\nprint(y)"
        ),
        f"{sys.executable} m.py",
    ),
    "julia": (
        "m.jl",
        "a, b, z, q = 3.5, -2.0, 0.0, NaN\nFORMULAS\nprintln(Float64(y))",
        "julia m.jl",
    ),
}


def with_fortran_inputs(formulas):
    """The inputs are declared after any `implicit`, and set by `data`."""
    lines = formulas.split("\n")
    place = sum(line.startswith("implicit") for line in lines)
    names = "a, b, z" if ":: y" in formulas else "a, b, z, y"
    given = [f"      real(8) {names}", "      data a, b, z /3.5, -2, 0/"]
    default = [] if place else ["      implicit real(8) (a-h, o-z)"]
    return "\n".join(lines[:place] + default + given + lines[place:])


def value(language, formulas):
    file, template, command = RUNS[language]
    if language == "fortran":
        if re.match(" {6}", formulas):
            command = command.replace("-w", "-w -ffixed-form")
        formulas = with_fortran_inputs(formulas)
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, file).write_text(template.replace("FORMULAS", formulas))
        printed = subprocess.check_output(command, shell=True, cwd=folder, text=True)
    return float(printed.split()[-1])


if __name__ == "__main__":
    rows = [line.split("\t") for line in TABLE.read_text().splitlines()]
    for row in rows:
        if row[0] in sys.argv[1:] or len(sys.argv) == 1:
            row[1] = repr(value(row[0], row[2].replace("\\n", "\n")))
    TABLE.write_text("".join("\t".join(row) + "\n" for row in rows))
