"""Times gcc and a call on the code for equal stages that share one exp(k).

The compiler's time is processor time, and the least of three runs.
"""

import argparse
import ctypes
import json
import random
from pathlib import Path

from code_parts import compiled
from common import ROOT, ask, heading, row, run

WORK = ROOT / "target/loops-bench"
FORMS = {
    "dense Jacobian": [],
    "sparse Jacobian": ["--sparse"],
    "sparse Lagrangian": ["--sparse", "--derivative", "lagrangian"],
}


def formulas(stages: int, is_summed: bool) -> Path:
    """Each stage has an output, or else the one output is the sum of their squares."""
    lines = ["rate = exp(k)"]
    for stage in range(stages):
        now = f"u[{stage}]"
        after = f"u[{stage + 1}]"
        change = f"rate * sin({now}) * p[{stage}] / (1 + {after}**2)"
        lines.append(f"r[{stage}] = {after} - {now} - {change}")
    if is_summed:
        lines.append(
            "total = " + " + ".join(f"r[{stage}]**2" for stage in range(stages))
        )
    content = {
        "inputs": ["u", "k"],
        "parameters": ["p"],
        "outputs": ["total" if is_summed else "r"],
        "formulas": "\n".join(lines),
    }
    path = WORK / f"{'summed' if is_summed else 'apart'}{stages}.json"
    path.write_text(json.dumps(content))
    return path


def measure(
    path: Path, flags: list[str], timer: ctypes.CDLL
) -> tuple[float, float | None]:
    """The seconds to compile, and for a Jacobian those of a call."""
    source = WORK / f"{path.stem}{len(flags)}.c"
    code, _ = ask("code", path, "-o", source, "--effort", "0.1", *flags)
    runs = [compiled(source, code["name"]) for _ in range(3)]
    seconds = min(seconds for _, seconds in runs)
    if code["derivative"] != "jacobian":
        return seconds, None
    inputs = len(code["inputs"])
    outputs = len(code["outputs"])
    draw = random.Random(1).uniform
    x = (ctypes.c_double * inputs)(*(draw(0.3, 0.9) for _ in range(inputs)))
    y = (ctypes.c_double * outputs)()
    jacobian = (ctypes.c_double * (outputs * inputs))()
    kernel = runs[0][0].kernel
    calls = (timer.seconds(kernel, x, 1, inputs, x, y, jacobian, 2) for _ in range(100))
    return seconds, min(calls)


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    library = WORK / "timer.so"
    run("gcc", "-O2", "-fPIC", "-shared", ROOT / "bench/code_timer.c", "-o", library)
    timer = ctypes.CDLL(str(library))
    timer.seconds.restype = ctypes.c_double
    heading(
        "`gcc -O2`",
        "outputs",
        "20 stages, s",
        "2,000, s",
        "ratio",
        "a call of 2,000, µs",
    )
    for form, flags in FORMS.items():
        for is_summed in (False, True):
            few, _ = measure(formulas(20, is_summed), flags, timer)
            many, call = measure(formulas(2000, is_summed), flags, timer)
            row(
                form,
                "their sum" if is_summed else "one for each",
                f"{few:.2f}",
                f"{many:.2f}",
                f"{many / few:.1f}",
                "" if call is None else f"{1e6 * call:.0f}",
            )


if __name__ == "__main__":
    main()
