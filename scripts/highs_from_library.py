"""A `highs` program made of the library in highspy, whose releases come sooner than the program's.

It takes the options that jacmip and its tests pass, and exits as the program does.
"""

import argparse
import sys

import highspy


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("--model_file", required=True)
    parser.add_argument("--time_limit", type=float)
    for flag in ["--options_file", "--solution_file", "--read_solution_file"]:
        parser.add_argument(flag)
    given = parser.parse_args()

    highs = highspy.Highs()  # type: ignore[no-untyped-call]

    def must(status: highspy.HighsStatus) -> highspy.HighsStatus:
        if status == highspy.HighsStatus.kError:
            sys.exit(255)
        return status

    if given.options_file:
        must(highs.readOptions(given.options_file))
    if given.time_limit is not None:
        must(highs.setOptionValue("time_limit", given.time_limit))
    must(highs.readModel(given.model_file))
    if given.read_solution_file:
        must(highs.readSolution(given.read_solution_file, 0))
    status = must(highs.run())
    if given.solution_file:
        style = highs.getOptions().write_solution_style
        must(highs.writeSolution(given.solution_file, style))
    return int(status != highspy.HighsStatus.kOk)


if __name__ == "__main__":
    sys.exit(main())
