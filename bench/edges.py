"""Solve graphs by edge elimination with a certificate, and time its check."""

import argparse
import csv
import json
import tempfile
from pathlib import Path

from common import ask, graphs_in, heading, jacmip, row, run

COLUMNS = ["status", "multiplications", "bound", "certified_bound", "seconds"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "paths", nargs="+", type=Path, help="folders of YAML graphs, or graphs"
    )
    parser.add_argument("--time-limit", type=float, default=15)
    parser.add_argument("--csv", type=Path, help="also write the sequences here")
    args = parser.parse_args()

    heading("graph", "sequence", "bound", "certified", "s", "kB", "verify, s")
    table = [["graph", *COLUMNS, "sequence"]]
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder) / "certificate.json.gz"
        flags = ["--eliminate", "edges", "--certificate", certificate]
        for graph in graphs_in(args.paths):
            answer, ran = ask("solve", graph, *flags, "--time-limit", args.time_limit)
            checked = run(jacmip(), "verify", certificate, "--graph", graph)
            row(
                graph.stem,
                *(answer[key] for key in COLUMNS[1:4]),
                f"{ran.seconds:.2f}",
                f"{certificate.stat().st_size / 1000:,.0f}",
                f"{checked.seconds:.2f}",
            )
            answer["seconds"] = round(answer["seconds"], 3)
            sequence = json.dumps(answer["sequence"], separators=(",", ":"))
            table.append([graph.stem, *(answer[key] for key in COLUMNS), sequence])
    if args.csv:
        with args.csv.open("w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(table)


if __name__ == "__main__":
    main()
