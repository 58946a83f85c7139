"""Random scenarios: one to seven days, every limit, shortage, and costs from 0.01 to the format's maximum."""
import math
from random import Random

DAY = 1440
MAX_COST = 1_000_000_000


def scenario(seed: int) -> dict:
    """The same seed always gives the same scenario, and it is always valid."""
    random = Random(seed)
    days = random.choice([1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7])
    step = random.choice([30, 60, 60, 120] if days == 1 else [60, 120, 120, 180] if days < 4 else [120, 180, 240])
    required = demand(random, days, DAY // step)
    costs = random.choice(["hours", "pay", "close", "close", "tiny", "huge", "any"])
    shifts = [shift_type(random, f"S{index}", step, costs) for index in range(random.randint(1, 4))]
    if random.random() < 0.3:
        shifts.append(shift_type(random, "Agency", step, "close") | {"cost": 10 ** random.randint(4, 9)})
    file = {
        "version": 1, "period_minutes": step, "starts_at": clock(step * random.choice([0, 0, 3])),
        "cyclic": random.random() < 0.8, "demand": {"required": required}, "shifts": shifts,
        "allow_shortage": random.random() < 0.4, "limits": {},
    }
    if costs == "pay":
        file["pay"] = {"hourly_rate": random.choice([1, 12.21, 31.5]), "night_premium": 0.3, "weekend_premium": 0.25}
    add_limits(random, file, days)
    return file


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def demand(random: Random, days: int, periods_a_day: int) -> list[int]:
    peak = random.choice([2, 5, 5, 12, 40, 100, 3000])
    opens, closes = random.choice([(0.0, 1.0), (0.0, 1.0), (0.3, 0.8), (0.25, 0.95)])
    required = []
    for period in range(days * periods_a_day):
        time = period % periods_a_day / periods_a_day
        wave = 0.65 - 0.35 * math.cos(2 * math.pi * time)
        required.append(round(peak * wave * random.uniform(0.6, 1)) if opens <= time < closes else 0)
    return required


def shift_type(random: Random, name: str, step: int, costs: str) -> dict:
    duty = random.randint(max(2, 240 // step), max(4, 720 // step))
    minutes = (duty + (random.random() < 0.25)) * step
    shift = {"name": name, "starts": starts(random, step), "minutes": minutes}
    shift["handover_minutes"] = minutes - duty * step
    shift |= breaks(random, duty, step)
    by_length = minutes / 60 * random.uniform(0.95, 1.05)
    cost = {
        "close": round(by_length, 2),
        "tiny": random.randint(1, 9) / 100,
        "huge": round(min(by_length / 20, 1) * MAX_COST, 2),
        "any": random.choice([0, 0.01, by_length, round(10 ** random.uniform(-2, 9), 2), MAX_COST]),
    }.get(costs)
    return shift if cost is None else shift | {"cost": cost}


def starts(random: Random, step: int) -> list[str]:
    every = list(range(0, DAY, step * random.choice([1, 1, 2])))
    chosen = every if random.random() < 0.5 else random.sample(every, random.randint(1, min(5, len(every))))
    return [clock(start) for start in sorted(chosen)]


def breaks(random: Random, duty: int, step: int) -> dict:
    """Windows, which may overlap, are drawn round one way to take the breaks."""
    taken = sorted(random.sample(range(duty), min(duty // 3, random.choice([0, 1, 1, 2, 3]))))
    fields: dict = {"breaks": [
        {"name": f"B{at}", "minutes": step, "earliest": max(0, at - random.randint(0, 2)) * step,
         "latest": min(duty - 1, at + random.randint(0, 2)) * step, "unpaid": random.random() < 0.3}
        for at in taken
    ]}
    gaps = [(taken[index] - taken[index - 1] - 1) * step for index in range(1, len(taken))]
    if gaps and random.random() < 0.4:
        fields["min_gap_minutes"] = min(gaps)
    if gaps and random.random() < 0.3:
        fields["max_gap_minutes"] = max(gaps)
    return fields


def add_limits(random: Random, file: dict, days: int) -> None:
    """Each is drawn near where it starts to bind."""
    required, shifts, step = file["demand"]["required"], file["shifts"], file["period_minutes"]
    peak = max(required)
    staff = sum(required) * step * len(shifts) / sum(shift["minutes"] for shift in shifts)

    def maybe(fields: dict, name: str, chance: float, low: float, high: float) -> None:
        if random.random() < chance:
            fields[name] = max(1, round(random.uniform(low, high)))

    short = file["allow_shortage"]
    maybe(file["limits"], "max_staff", 0.7 if short else 0.2, staff * (0.6 if short else 1.1), staff * 1.7)
    maybe(file["limits"], "max_on_break", 0.25, peak / 6, peak / 1.5)
    maybe(file["limits"], "max_crews", 0.15, 2 * days, 6 * days)
    maybe(file["limits"], "max_present", 0.2, peak * (0.7 if short else 1), peak * 1.6)
    for shift in shifts:
        maybe(shift, "max_total", 0.2, staff / 10, staff)
        maybe(shift, "min_total", 0.15, 0, shift.get("max_total", staff))
        maybe(shift, "max_staff", 0.15, peak / 4, peak)
        if len(shift["starts"]) < 4 and random.random() < 0.2:
            shift["min_staff"] = 1
        elif random.random() < 0.1:
            count = random.randint(0, shift.get("max_staff", peak))
            shift["fixed_crews"] = [{"start": step * random.randrange(len(required)), "count": count}]
        if days > 1 and random.random() < 0.15:
            shift["days"] = sorted(random.sample(range(days), random.randint(1, days)))
