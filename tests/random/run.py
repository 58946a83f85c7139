"""run.py SHIFTLINE [--first SEED] [--count N]: hold the command line to HiGHS on random scenarios.

Every plan, HiGHS's too, is recounted by check.py. A claim of ours is false if a plan that the
recount accepts refutes it, so neither solver's tolerances decide. `--show SEED` prints a scenario.
"""
import argparse
import json
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "reference"))

import generate
import shapes
from check import faults
from optimum import Model
from scenario import Scenario

OUR_SECONDS = 0.5
HIGHS_SECONDS = 1.0


def drawn(seed: int) -> dict:
    """Odd seeds also have opening hours, ranges of lengths and the like."""
    file = generate.scenario(seed)
    return shapes.reshape(file, seed) if seed % 2 else file


def is_less(cost: float, than: float) -> bool:
    """By more than the tolerance that docs/solver.md gives for a proof."""
    return cost < than - max(min(1e-8 * than, 0.004), 1e-12 * than, 1e-6)


def refutation(ours: dict, theirs: dict) -> str | None:
    if ours["status"] == "infeasible":
        return "called infeasible, but HiGHS has a plan"
    if ours["status"] == "optimal" and theirs["shortage"] < ours["shortage"]:
        return f"{ours['shortage']} short is called optimal, but HiGHS is {theirs['shortage']} short"
    if "cost" in ours and theirs["shortage"] <= ours["shortage"] and is_less(theirs["cost"], ours["lower_bound"]):
        return f"{ours['status']} with a bound of {ours['lower_bound']}, but HiGHS costs {theirs['cost']}"
    return None


def trial(binary: str, seed: int) -> tuple[str, str | None]:
    """How both solvers ended, and what is wrong with ours."""
    file = drawn(seed)
    command = [binary, "solve", "-", "--json", "--time-limit", str(OUR_SECONDS)]
    # This also shows the panics of minilp that only a native program survives.
    env = os.environ | {"SHIFTLINE_SHOW_PANICS": "1"}
    done = subprocess.run(command, input=json.dumps(file), env=env, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1) or "panicked" in done.stderr:
        return "failed", f"exit {done.returncode}: {done.stderr.strip()}"
    scenario, ours = Scenario(file), json.loads(done.stdout)
    if "cost" in ours and (broken := faults(scenario, ours)):
        return "failed", "; ".join(broken)
    theirs = Model(scenario).solve(HIGHS_SECONDS)
    if "cost" in theirs and faults(scenario, theirs):
        theirs = {"status": "invalid"}
    outcome = f"{ours['status']}, HiGHS {theirs['status']}"
    return outcome, refutation(ours, theirs) if "cost" in theirs else None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shiftline", nargs="?")
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--count", type=int, default=5000)
    parser.add_argument("--every", type=int, default=1, help="with --first 1, 2 takes only the odd seeds")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--show", type=int, metavar="SEED")
    args = parser.parse_args()
    if args.show is not None:
        print(json.dumps(drawn(args.show)))
        return 0
    if not args.shiftline:
        parser.error("give the path of the shiftline program")
    seeds = range(args.first, args.first + args.count * args.every, args.every)
    outcomes, wrong = Counter[str](), 0
    with ProcessPoolExecutor(args.jobs) as pool:
        for seed, (outcome, fault) in zip(seeds, pool.map(partial(trial, args.shiftline), seeds), strict=True):
            outcomes[outcome] += 1
            if fault:
                wrong += 1
                print(f"seed {seed}: {fault}", flush=True)
    for outcome, count in outcomes.most_common():
        print(f"{count:6}  {outcome}")
    print(f"{len(seeds) - wrong} passed, {wrong} failed")
    if not outcomes["optimal, HiGHS optimal"]:
        print("No proof was compared, so nothing was tested.")
        return 1
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
