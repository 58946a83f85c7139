"""accept.py SHIFTLINE [--time-limit S]: solve every scenario here, and have the reference recount each rota.

No bound may be above a score that is known to be possible.
"""
import argparse
import csv
import json
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE.parent / "reference"))

from rota import Rota, faults


def cases() -> list[tuple[str, dict, dict]]:
    """Each with its name, and the best that is known of it."""
    lines = (HERE / "tiny.jsonl").read_text(encoding="utf-8").splitlines()
    found = [(f"tiny.jsonl:{n + 1}", case["scenario"], case) for n, case in enumerate(map(json.loads, lines))]
    for row in csv.DictReader((HERE / "expected.tsv").read_text(encoding="utf-8").splitlines(), delimiter="\t"):
        known = {"shortage": int(row["shortage"]), "score": float(row["best_score"])}
        found.append((row["case"], json.loads((HERE / f"{row['case']}.json").read_text(encoding="utf-8")), known))
    return found


def trial(command: list[str], file: dict, known: dict) -> list[str]:
    done = subprocess.run(command, input=json.dumps(file), capture_output=True, text=True, check=False)
    if done.returncode != (0 if "score" in known else 1):
        return [f"exit {done.returncode}: {done.stderr.strip()}"]
    plan = json.loads(done.stdout)
    if "score" not in known:
        return []
    is_bounded = "short_cost" in file["demand"] or known["shortage"] <= plan["shortage"]
    is_refuted = is_bounded and plan["lower_bound"] > known["score"] + 1e-6
    return faults(Rota(file), plan) + [f"the bound {plan['lower_bound']} is above {known['score']}"] * is_refuted


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shiftline")
    parser.add_argument("--time-limit", default="3")
    args = parser.parse_args()
    command = [args.shiftline, "solve", "-", "--json", "--time-limit", args.time_limit]
    results = {name: trial(command, file, known) for name, file, known in cases()}
    wrong = {name: found for name, found in results.items() if found}
    for name, found in wrong.items():
        print(f"{name}: {'; '.join(found)}")
    print(f"{len(results) - len(wrong)} rotas passed, {len(wrong)} failed")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
