#!/usr/bin/python3
"""What solve and sweep find, against the paper and closed forms."""
import csv
import json
from pathlib import Path

import numpy as np
from harness import CART_POLE, INTEGRATOR, assert_near, load_csv, run, snapshot, solve
from runner import main

PRINTED = 5.1e-5  # the paper has four decimals
FROM_TEN = [*INTEGRATOR, "--horizon", 11, "--x0", "10,0"]


def test_paper_costs():
    assert_near(solve(*CART_POLE)["cost"], 6.4204, PRINTED)
    assert_near(solve("--example", "two-inputs")["cost"], 45.0549, PRINTED)


def test_paper_tracking():
    report = solve("--example", "tracking", "--out", ".")
    printed = {
        "K": [[4.9553, 6.0613]],
        "H": [[3.2331, 4.4499, 0, 0, -1.0576, -1.6662]],
        "G": np.eye(6, 2),
        "F": [[0.8758, 2.1177, 2.5880, 4.0772, 1.2121, 1.9096],
              [-1.0001, -1.9972, -1.6427, -2.5880, -0.6924, -1.0908], *np.eye(4, 6)],
        "M": [[-3.0837]],
        "L": [[0.5], [-1], [0], [0], [0], [0]],
        "U": [[4.9553, 6.0613, 4.9553, 6.0613, -2.8673, -4.5173, -2.8673, -4.5173]],
    }
    for name, gain in printed.items():
        assert_near(load_csv(f"{name}.csv"), gain, PRINTED)
    assert_near(np.ravel(report["simulation"]["u"]),
                [-3.6367, -3.6367, 4.4087, 4.4087, 0.5, 0.5], PRINTED)


def test_fit_to_x0():
    for option, fuel, pulses in ("--no-fit-x0", 4.5045, 15), ("--fit-x0", 2.8147, 5):
        report = solve(*CART_POLE, option, "--compare", "open-loop")
        assert_near(report["simulation"]["metrics"]["fuel"], fuel, PRINTED)
        assert report["simulation"]["metrics"]["pulses"] == pulses
        assert_near(report["comparisons"]["open-loop"]["metrics"]["fuel"], 2.8147, PRINTED)


def test_report():
    report = solve(*FROM_TEN, "--range", "10,1", "--limit-u", 2, "--steps", 13)
    assert (report["status"], report["mode"], report["horizon"]) == ("optimal", "regulation", 11)
    assert report["message"] and report["solve_seconds"] > 0 and report["findings"]
    # From speed 1, the first push must also undo the one step that is lost: −1.1, and then 0.1.
    assert_near(report["cost"], 2 + 1.2)
    checks, plant, simulation = report["checks"], report["plant"], report["simulation"]
    assert max(checks["residual"], checks["duality_gap"], checks["stability"]) < 1e-9
    assert_near(checks["peaks"]["u"], [1.1])
    assert_near(checks["margins"]["u"], [0.9])
    assert checks["margins"]["x"] == [None, None]
    assert plant["reachable"] and not plant["time_assumed"] and plant["dt"] is None
    assert_near([pole["real"] for pole in plant["poles"]], [1, 1], 1e-6)
    assert_near(np.ravel(simulation["u"]), [-1, *[0] * 9, 1, 0, 0])
    assert_near(np.array(simulation["y"])[:, 0], [10, *range(10, -1, -1), 0])
    assert_near(simulation["region_norm"], 1)
    assert simulation["metrics"]["pulses"] == 2 and simulation["violations"] == []


def test_what_is_promised_from_a_start():
    def promise(x0):
        simulation = solve(*FROM_TEN, "--range", "10,1", "--x0", x0)["simulation"]
        return simulation["in_region"], simulation["from_design_state"]

    assert promise("10,0") == (True, True)
    assert promise("5,0.5") == (True, False)
    assert promise("10,1") == (False, False)
    assert solve(*FROM_TEN)["checks"]["neglected"] == 0
    # The second state is at rest after one step, and no input reaches it.
    assert solve("-A", "[1 0; 0 0]", "-B", "[1; 0]")["checks"]["neglected"] == 1


def test_summary():
    text = run("solve", *CART_POLE, "--compare", "all").stdout
    for part in "Cart-pole", "Optimal", "cost 6.4204", "4.5045", "2.8147", "LQR", "--out DIR":
        assert part in text, f"no “{part}” in {text}"
    assert max(map(len, text.splitlines())) <= 80
    assert len(run("solve", *CART_POLE, "--verbose").stdout) > len(text)


def test_assumed_time_base():
    unsaid = INTEGRATOR[:-1]
    report = solve(*unsaid)
    assert report["plant"]["time_assumed"] and "as discrete" in report["warnings"][0]
    assert "as discrete" in run("solve", *unsaid).stdout
    assert "as discrete" in run("sweep", *unsaid, "--to", 3).stderr


def test_shortest_horizon():
    # From speed 1 the first push is N / (N − 1), and from distance 10 it is 10 / (N − 1).
    report = solve(*INTEGRATOR, "--range", "10,1", "--limit-u", 1.2, "--horizon", "shortest",
                   "--export", "found.handsoff")
    saved = json.loads(Path("found.handsoff").read_text())
    assert saved["horizon"] == report["horizon"]
    solve("found.handsoff", "--horizon", report["horizon"] - 1, code=1)
    assert solve(*INTEGRATOR, "--horizon", "shortest")["horizon"] == 2


def test_failures_and_remedies():
    cases = [
        ("infeasible", [*CART_POLE, "--horizon", 7]),
        ("infeasible", [*INTEGRATOR, "--limit-x", "0.5,inf", "--basis", "[1 0.1; 0 0.1]"]),
        ("unreachable", ["-A", "[2 0; 0 0.5]", "-B", "[0; 1]", "--discrete"]),
        ("untrackable", [*INTEGRATOR, "--mode", "tracking", "--reference", "2,0",
                         "--outputs", "a,b"]),
    ]
    for status, words in cases:
        report = solve(*words, "--out", "gains", "--export", "gains.m", code=1)
        assert report["status"] == status and report["message"] and "cost" not in report
        assert not snapshot()
        assert report["remedies"] or status == "unreachable"
        for remedy in report["remedies"]:
            cost = solve("-", input=json.dumps(remedy["design"]))["cost"]
            if "options" in remedy:
                assert solve(*words, *remedy["options"])["cost"] == cost
    assert "\n      --horizon 8\n" in run("solve", *cases[0][1], code=1).stdout


def test_kick():
    simulation = solve(*FROM_TEN, "--kick", "20:x1=-10")["simulation"]
    assert_near(np.ravel(simulation["u"])[[0, 10, 20, 30]], [-1, 1, 1, -1])
    assert simulation["metrics"]["pulses"] == 4


def test_reference_step():
    simulation = solve("--example", "tracking", "--reference-step", "10:y1=-2")["simulation"]
    assert_near(np.ravel(simulation["y"])[[9, 14]], [1, -2])
    assert_near(np.ravel(simulation["r"])[[9, 10]], [1, -2])


def test_wrong_world():
    report = solve(*FROM_TEN, "--saturation", 0.5, "--actuator-error", 0.2, "--disturbance", 0.05,
                   "--plant-error", -0.1)
    assert_near(report["simulation"]["x"][1], [0.9 * 10, 1.2 * -0.5 + 0.05])
    assert report["warnings"]


def test_noise():
    first, again, other = (solve(*FROM_TEN, "--noise", 0.01, "--seed", seed) for seed in (1, 1, 2))
    assert first["simulation"] == again["simulation"] != other["simulation"]
    assert any("sparsity" in warning for warning in first["warnings"])


def test_broken_limit():
    report = solve(*FROM_TEN, "--limit-u", 1.5, "--x0", "20,0")
    broken = report["simulation"]["violations"]
    assert [(place["signal"], place["index"], place["step"]) for place in broken] \
        == [("u", 1, 0), ("u", 1, 10)]
    assert report["warnings"]


def test_comparisons():
    Path("slow.handsoff").write_text(run("convert", "-A", 1, "-B", 1, "--mode", "tracking",
                                         "--horizon", 4).stdout)
    rivals = solve("-A", 1, "-B", 1, "--horizon", 2, "--compare", "least-energy", "--lqr-r", 2,
                   "--pinned", "slow.handsoff", "--steps", 4)["comparisons"]
    assert list(rivals) == ["least-energy", "lqr", "pinned"]
    assert_near(np.ravel(rivals["least-energy"]["u"]), [-0.5, -0.5, 0, 0])
    # The Riccati equation P² = P + 2 has P = 2, and so K = 1/2.
    assert_near(np.ravel(rivals["lqr"]["u"]), [-1 / 2, -1 / 4, -1 / 8, -1 / 16])
    assert_near(np.ravel(rivals["pinned"]["u"]), [-1 / 4] * 4)


def test_sweep():
    rows = list(csv.DictReader(run("sweep", *INTEGRATOR, "--to", 6).stdout.splitlines()))
    assert rows[0] == dict(horizon="1", status="infeasible", cost="", peak_input="", idle_share="")
    assert [row["horizon"] for row in rows] == list("123456")
    for N, row in enumerate(rows[1:], 2):
        assert_near([float(row[key]) for key in ("cost", "peak_input", "idle_share")],
                    [2 / (N - 1) + (N + 1) / (N - 1), N / (N - 1), (N - 2) / N])
    run("sweep", *INTEGRATOR, "--to", 1, code=1)


def test_sweep_forms():
    words = ["sweep", *INTEGRATOR, "--from", 3, "--to", 10, "--stride", 3]
    points = json.loads(run(*words, "--json", "--export", "sweep.svg").stdout)
    assert [point["horizon"] for point in points] == [3, 6, 9]
    assert "<svg" in Path("sweep.svg").read_text()
    cells = run(*words, "--spreadsheet").stdout.splitlines()[-1].split(";")
    assert float(cells[2].replace(",", ".")) == points[-1]["cost"] and "," in cells[2]


def test_examples():
    names = [line.split()[0] for line in run("examples").stdout.splitlines()]
    assert names == [example["name"] for example in json.loads(run("examples", "--json").stdout)]
    assert names[:3] == ["cart-pole", "two-inputs", "tracking"]
    assert_near(solve("-", input=run("examples", "cart-pole").stdout)["cost"], 6.4204, PRINTED)


if __name__ == "__main__":
    main(globals())
