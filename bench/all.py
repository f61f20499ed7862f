"""Reruns the benchmarks, and rewrites their tables and plots in docs/benchmarks.md.

It takes about an hour, and needs the machine to itself.
"""

import argparse
import re
import shutil
import subprocess
import sys
from pathlib import Path

from common import PLOTS, ROOT

PAGE = ROOT / "docs/benchmarks.md"
ALPHAGRAD = "robot_arm_6dof random_g roe_flux_1d roe_flux_3d black_scholes_jacobian"


def benchmarks(robots: Path | None, alphagrad: Path | None) -> dict[str, list[object]]:
    """Each script's arguments. Graphs that are not in the repository need their folder."""

    def within(folder: Path | None, names: str) -> list[object]:
        return [folder / f"{it}.yaml" for it in names.split()] if folder else []

    graphs = ROOT / "graphs"
    return {
        "export": within(graphs / "kernels", "acrobot bundle_adjustment"),
        "models": [*within(graphs, "butterfly revbound"), "--time-limit", 60],
        "kernels": [],
        "solve": [
            *(
                within(alphagrad, ALPHAGRAD)
                or within(graphs / "kernels", "acrobot imu_step")
            ),
            *["--goal", "multiplications", "--time-limit", 30],
        ],
        "exact": [],
        "large": [robots] if robots else [],
        "read": within(graphs / "formulas/traced", "lorenz96_rk4"),
        "code_compare": [],
        "hessians": [],
        "instructions": [robots] if robots else [],
        "ceres_compare": [],
        "code_parts": within(robots, "ur5_rk4 g1_forward"),
        "loops_compile": [],
        "nlpsol": ["--solve", *within(robots, "ur5_rk4")] if robots else [],
        "whole": ["--effort", 0.1],
        "native": [],
        "python": [],
        "packages": [],
    }


def rewrite(name: str, arguments: list[object]) -> None:
    print(f"{name}.py", file=sys.stderr)
    shutil.rmtree(PLOTS, ignore_errors=True)
    command = [sys.executable, str(ROOT / f"bench/{name}.py"), *map(str, arguments)]
    tables = subprocess.check_output(command, text=True).strip()
    for plot in sorted(PLOTS.glob("*.svg")):
        shutil.copy(plot, ROOT / "docs/pictures")
    place = re.compile(rf"(<!-- {name}\.py -->\n).*?(<!-- end -->)", re.DOTALL)
    page, count = place.subn(
        lambda it: f"{it[1]}\n{tables}\n\n{it[2]}", PAGE.read_text()
    )
    if count != 1:
        sys.exit(f"{PAGE} needs one place for {name}.py")
    PAGE.write_text(page)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these, without .py")
    parser.add_argument(
        "--robots", type=Path, help="a folder with the robots' formulas"
    )
    parser.add_argument(
        "--alphagrad", type=Path, help="a folder with AlphaGrad's graphs"
    )
    given = parser.parse_args()
    known = benchmarks(given.robots, given.alphagrad)
    if unknown := {*given.names} - {*known}:
        parser.error(
            f"there is no {', '.join(unknown)}; choose from {', '.join(known)}"
        )
    for name in given.names or known:
        rewrite(name, known[name])


if __name__ == "__main__":
    main()
