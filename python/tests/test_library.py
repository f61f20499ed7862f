"""The layer on the Rust library, against the command that the package provides."""

import dataclasses
import gzip
import json
import os
import pickle
import signal
import subprocess
import sys
import threading

import jacmip
import networkx
import pytest
from jacmip import Graph

COMMAND = [sys.executable, "-m", "jacmip"]
LIGHTHOUSE = "graphs/lighthouse.yaml"
HARD = "graphs/formulas/traced/quadrotor_rk4.yaml"


@pytest.fixture(autouse=True)
def _at_the_root(root, monkeypatch):
    monkeypatch.chdir(root)


def command(*arguments):
    return subprocess.run(
        [*COMMAND, *arguments], capture_output=True, check=True
    ).stdout


def test_an_answer_has_every_key_of_the_json(lighthouse):
    printed = json.loads(command("solve", LIGHTHOUSE, "--json"))
    answer = dataclasses.asdict(jacmip.solve(lighthouse, time_limit=10))
    assert printed.keys() <= answer.keys()
    assert printed["steps"][0].keys() <= answer["steps"][0].keys()
    for key in printed.keys() - {"seconds", "order", "steps"}:
        assert answer[key] == printed[key]
    assert (answer["status"], answer["multiplications"]) == ("optimal", 15)


def test_options_reach_the_search(lighthouse):
    assert jacmip.solve(lighthouse, goal="edges").reduction is not None
    by_model = jacmip.solve(
        lighthouse, model="m3", solver="highs", time_limit=float("inf")
    )
    assert (by_model.model, by_model.solver, by_model.multiplications) == (
        "m3",
        "highs",
        15,
    )
    by_edges = jacmip.solve(
        lighthouse, eliminate="edges", threads=1, max_memory=1 << 28
    )
    assert lighthouse.replay_sequence(by_edges.sequence).steps == by_edges.steps


def test_replay(lighthouse):
    answer = jacmip.solve(lighthouse)
    replay = lighthouse.replay(iter(answer.order))
    assert (replay.multiplications, replay.complete, replay.steps) == (
        15,
        True,
        answer.steps,
    )
    assert lighthouse.replay(reversed(lighthouse.intermediates)).multiplications == 18
    assert not lighthouse.replay([]).complete
    front = lighthouse.replay_sequence([("front", "omega", "t.mul")])
    assert front.steps[0].edge == ("omega", "t.mul")


def test_a_large_graph_replays_too():
    chain = Graph.from_edges((place, place + 1) for place in range(3000))
    assert chain.replay(chain.intermediates).multiplications == 2999
    assert chain._repr_svg_() is None


def test_certificates(lighthouse, tmp_path):
    answer = jacmip.solve(lighthouse, certify=True)
    answer.certificate.save(tmp_path / "proof.json")
    read = jacmip.Certificate.read(tmp_path / "proof.json")
    assert (read.multiplications, read.bound) == (15, answer.certified_bound)
    read.check_graph(lighthouse)
    with pytest.raises(jacmip.FalseCertificateError):
        read.check_graph(Graph.from_edges([("a", "b")]))


def test_files_have_the_commands_bytes(lighthouse, tmp_path):
    command("export", LIGHTHOUSE, "--model", "m1", "-o", tmp_path / "a.lp")
    jacmip.export(lighthouse, tmp_path / "b.lp.gz", model="m1")
    assert (
        gzip.decompress((tmp_path / "b.lp.gz").read_bytes())
        == (tmp_path / "a.lp").read_bytes()
    )
    command("convert", LIGHTHOUSE, "-o", tmp_path / "a.yaml")
    lighthouse.save(tmp_path / "b.yaml")
    assert (
        (tmp_path / "a.yaml").read_text()
        == (tmp_path / "b.yaml").read_text()
        == lighthouse.to_yaml()
    )
    assert lighthouse.info() == json.loads(command("info", LIGHTHOUSE, "--json"))


def test_code(lighthouse, tmp_path):
    printed = json.loads(
        command(
            "code", LIGHTHOUSE, "--effort", "0.1", "-o", tmp_path / "a.rs", "--json"
        )
    )
    made = jacmip.code(lighthouse, language="rust", effort=0.1)
    assert printed.keys() <= dataclasses.asdict(made).keys()
    assert made.operations == printed["operations"]
    made.save(tmp_path / "b.rs")
    assert (tmp_path / "b.rs").read_text() == made.text
    with pytest.raises(jacmip.InputError, match='language="c"'):
        made.save(tmp_path / "b.c")
    assert jacmip.code(lighthouse, goal="edges", effort=0).scarcity.edges > 0


def test_edges_and_networkx(lighthouse):
    back = Graph.from_networkx(lighthouse.to_networkx())
    assert (back.name, set(back.edges)) == ("lighthouse", set(lighthouse.edges))
    pruned = Graph.from_edges([(1, 2), (2, 3), (2, 4)], inputs=[1], outputs=[3])
    assert (pruned.predecessors("2"), pruned.successors("2"), len(pruned.notes)) == (
        ["1"],
        ["3"],
        1,
    )
    assert Graph.from_networkx(networkx.MultiDiGraph([(1, 2), (1, 2)])).edges == [
        ("1", "2")
    ]


def test_results_survive_a_pickle(lighthouse, tmp_path):
    def again(thing):
        return pickle.loads(pickle.dumps(thing))

    assert again(lighthouse).to_formulas() == lighthouse.to_formulas()
    assert again(Graph.parse(lighthouse.to_yaml())).to_yaml() == lighthouse.to_yaml()
    answer = jacmip.solve(lighthouse)
    assert again(answer) == answer
    code = jacmip.code(lighthouse, goal="edges", effort=0)
    again(code).save(tmp_path / "code.c")
    assert (again(code), (tmp_path / "code.c").read_text()) == (code, code.text)
    assert again(lighthouse.replay(answer.order)).steps == answer.steps


def test_a_notebook_gets_a_picture_if_there_is_graphviz(lighthouse, monkeypatch):
    assert "<svg" in lighthouse._repr_svg_()
    monkeypatch.setenv("PATH", "")
    assert lighthouse._repr_svg_() is None
    assert repr(lighthouse).startswith("<jacmip.Graph 'lighthouse': 4 inputs")


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda _: Graph.read("missing.yaml"), jacmip.InputError, "missing.yaml"),
        (lambda _: Graph.from_edges([(1, 2), (2, 1)]), ValueError, "cycle"),
        (lambda _: Graph.from_edges([(1, 2), ("1", 3)]), jacmip.InputError, "one name"),
        (lambda _: Graph.from_edges(["ab"]), jacmip.InputError, "no edge"),
        (
            lambda _: Graph.from_networkx(networkx.path_graph(3)),
            jacmip.InputError,
            "undirected",
        ),
        (
            lambda _: Graph.from_edges([(1, 2)]).to_formulas(),
            jacmip.InputError,
            "formulas",
        ),
        (lambda _: jacmip.solve(LIGHTHOUSE), TypeError, "Graph.read"),
        (lambda g: g.replay(["t", "t"]), jacmip.InputError, "twice"),
        (lambda g: g.replay("t"), jacmip.InputError, "list of names"),
        (lambda g: g.successors("u"), jacmip.InputError, "no vertex"),
        (lambda g: jacmip.solve(g, goal="speed"), jacmip.InputError, "goal.*edges"),
        (
            lambda g: jacmip.solve(g, time_limit=float("nan")),
            jacmip.InputError,
            "time_limit",
        ),
        (lambda g: jacmip.solve(g, threads=0), jacmip.InputError, "threads"),
        (
            lambda g: jacmip.solve(g, model="m3", solver="cbc", solver_path="/no/cbc"),
            jacmip.Error,
            "cbc",
        ),
        (lambda g: jacmip.export(g, "model.txt"), jacmip.InputError, r"\.mps"),
        (
            lambda g: g.save(f"{LIGHTHOUSE}/copy.yaml"),
            jacmip.OutputError,
            "cannot write",
        ),
    ],
)
def test_errors(lighthouse, call, kind, words):
    with pytest.raises(kind, match=words):
        call(lighthouse)


@pytest.fixture
def ctrl_c():
    """A background job of a script starts with SIGINT ignored, and so would its children."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("ctrl_c")
@pytest.mark.parametrize(
    "work",
    [
        lambda g: jacmip.solve(g, time_limit=1e5, solver="builtin"),
        lambda g: jacmip.code(g, effort=1e5),
    ],
)
def test_another_thread_runs_and_its_ctrl_c_ends_the_work(work):
    graph = Graph.read(HARD)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        work(graph)


def test_the_command_has_its_exit_codes_and_minds_a_closed_pipe():
    assert command("--version").split() == [b"jacmip", jacmip.__version__.encode()]
    assert (
        subprocess.run(
            [*COMMAND, "solve", b"\xff.yaml"], capture_output=True, check=False
        ).returncode
        == 2
    )
    reader, writer = os.pipe()
    os.close(reader)
    ran = subprocess.run(
        [*COMMAND, "info", "graphs/fig1.yaml"],
        stdout=writer,
        stderr=subprocess.PIPE,
        check=False,
    )
    os.close(writer)
    assert (ran.returncode, ran.stderr) == (0, b"")


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_ends_the_command_while_it_reads(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reading = subprocess.Popen(
        [*COMMAND, "info", tmp_path / "pipe"], stderr=subprocess.PIPE
    )
    with (tmp_path / "pipe").open("w"):
        reading.send_signal(signal.SIGINT)
        assert (reading.communicate()[1], reading.returncode) == (b"", -signal.SIGINT)


@pytest.mark.parametrize("module", ["", ".casadi", ".jax", ".numpy", ".sympy"])
def test_a_framework_is_imported_only_by_its_module(module):
    script = f"import sys, jacmip{module}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    optional = {"casadi", "jax", "sympy", "networkx"}
    assert optional.intersection(loaded) == optional & {module[1:]}
