"""Lays the fields in which managers state shifts and demand over a random scenario, several at a time."""
from random import Random

from generate import DAY, clock
from scenario import WEEKDAYS, start_clocks
from scenario import clock as minutes_of


def reshape(file: dict, seed: int) -> dict:
    """The same seed always gives the same changes, and the scenario stays valid."""
    random, period = Random(-seed), file["period_minutes"]
    fine = period // random.choice([1, 1, 2, 3])
    for shift in file["shifts"]:
        for change, chance in [(off_the_grid, 0.4), (range_of_lengths, 0.35), (other_breaks, 0.7)]:
            if random.random() < chance:
                change(random, shift, fine, period)
        if len(file["shifts"]) > 1 and random.random() < 0.25:
            shift["max_share"] = random.choice([0, 0.1, 0.25, 0.3, 0.33, 0.5, 0.5, 0.625, 0.75, 0.3333, 0.6667])
    if random.random() < 0.35:
        file["opening_hours"] = opening_hours(random, fine)
    if random.random() < 0.3:
        file["first_date"] = f"2028-02-{random.randint(20, 29)}"
    if random.random() < 0.3:
        overhang(random, file)
    if random.random() < 0.5:
        random.choice([fractions, arrivals, by_shift])(random, file)
    # These fields take many crews off the offer, and a scenario with no plan tests little.
    file["allow_shortage"] |= random.random() < 0.3
    return file


def off_the_grid(random: Random, shift: dict, fine: int, _period: int) -> None:
    shift["starts"] = [clock((start + fine * random.randint(0, 1)) % DAY)
                       for start in sorted(start_clocks(shift["starts"]))]
    shift["minutes"] += fine * random.randint(0, 1)
    shift["handover_minutes"] = min(shift["handover_minutes"], fine)
    if "max_gap_minutes" not in shift:
        for rule in shift["breaks"]:
            rule["minutes"] = fine


def range_of_lengths(random: Random, shift: dict, fine: int, period: int) -> None:
    shortest, every = shift["minutes"], random.choice([fine, period])
    longest = shortest + every * random.randint(0, 2)
    shift["minutes"] = {"from": shortest, "to": longest, "every_minutes": every}
    for crew in shift.get("fixed_crews", []):
        crew["minutes"] = random.choice([shortest, longest])
    if shift["breaks"] and "max_gap_minutes" not in shift:
        random.choice(shift["breaks"])["over_minutes"] = shortest
    if shift["breaks"]:
        shift["breaks"][-1]["latest"] += period


def other_breaks(random: Random, shift: dict, fine: int, period: int) -> None:
    shortest = shift["minutes"] if isinstance(shift["minutes"], int) else shift["minutes"]["from"]
    start = minutes_of(random.choice(shift["starts"]))
    for rule in shift["breaks"]:
        rule["off_site"] = random.random() < 0.3
        if random.random() < 0.4:
            if len(shift["breaks"]) == 1:
                rule["latest_before_end"] = min(period + fine, shortest - rule["earliest"])
        elif random.random() < 0.6:
            rule["earliest"] = clock((start + rule["earliest"]) % DAY)
            rule["latest"] = clock((start + rule["latest"]) % DAY)
            # A long window that passes midnight would be refused as swapped.
            if (minutes_of(rule["latest"]) - minutes_of(rule["earliest"])) % DAY > 360:
                rule["latest"] = clock((minutes_of(rule["earliest"]) + period) % DAY)


def opening_hours(random: Random, fine: int) -> list[dict]:
    def hours() -> dict:
        opens = fine * random.randint(0, 480 // fine)
        return {"from": clock(opens), "to": clock((opens + fine * random.randint(840 // fine, DAY // fine)) % DAY)}

    if random.random() < 0.5:
        return [hours()]
    return [hours() | {"weekdays": random.sample(WEEKDAYS, random.randint(3, 6))} for _ in range(2)]


def overhang(random: Random, file: dict) -> None:
    file |= {"overhang": True, "cyclic": False}
    required = file["demand"]["required"]
    del required[random.randint(len(required) // 2, len(required)):]
    for shift in file["shifts"]:
        for crew in shift.get("fixed_crews", []):
            crew["start"] -= file["period_minutes"]


def fractions(random: Random, file: dict) -> None:
    required = [round(people * random.uniform(0.6, 0.9), 1) for people in file["demand"]["required"]]
    file["demand"] = {"required": required, "shrinkage": random.choice([0, 0.1, 0.3])}


def arrivals(random: Random, file: dict) -> None:
    at_once, handle = random.choice([1, 2, 2.5]), 300
    load = [min(people, 150) * at_once * random.uniform(0.4, 0.6) for people in file["demand"]["required"]]
    file["demand"] = {
        "arrivals": [round(erlangs * file["period_minutes"] * 60 / handle, 1) for erlangs in load],
        "handle_seconds": handle, "concurrency": at_once, "round_once": random.random() < 0.6,
        "shrinkage": random.choice([0, 0.15]),
        "target": random.choice([{"service_level": 0.8, "within_seconds": 20}, {"max_mean_wait_seconds": 30},
                                 {"max_delay_probability": 0.3, "max_occupancy": 0.85}]),
    }


def by_shift(random: Random, file: dict) -> None:
    required = file["demand"]["required"]
    days, most = -(-len(required) * file["period_minutes"] // DAY), max(required)
    file["demand"] = {"by_shift": {shift["name"]: [random.randint(0, most) for _ in range(days)]
                                   for shift in file["shifts"][:3]}}
