"""solver_model.py SCENARIO: print the reference's textbook model as a JSON list of LP files.

With shortage allowed there are two: one for the least shortage, then one for the cost, in which
LEAST_SHORTAGE stands for the first one's result.
"""

import json
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "reference"))

from optimum import Model
from scenario import Scenario

PLACEHOLDER = 987654321


def lp_text(model: Model) -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.lp"
        model.highs.writeModel(str(path))
        return path.read_text().replace(str(PLACEHOLDER), "LEAST_SHORTAGE")


def stages(scenario: Scenario) -> list[str]:
    cost = Model(scenario)
    if not cost.short:
        return [lp_text(cost)]
    shortage = Model(scenario)
    shortage.set_objective(dict.fromkeys(shortage.short, 1))
    cost.row([(column, 1) for column in cost.short], 0, PLACEHOLDER)
    return [lp_text(shortage), lp_text(cost)]


if __name__ == "__main__":
    print(json.dumps(stages(Scenario.load(sys.argv[1]))))
