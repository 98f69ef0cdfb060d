"""Random manuals, orders of rating and books, against a plain decimal rating of each policy."""

from collections import Counter, defaultdict
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal
from random import Random

import pytest

from filing_builder import policies
from tests.support import read_csv

PLAIN = ["0042", "2003", "5645", "8810"]
PER_CAPITA, PAIRED, COMPANION, A_RATED, WITHDRAWN = "0908", "4771", "0771", "9088", "8837"
TIERS, LIMITS, EDITIONS = ("a", "b"), ("500", "1000"), ("current", "proposed")
COMPANIES, NO_MINIMUM = ("x", "y", "z"), "2003"
LINES = {
    "limits": ("proposed.step.limits", 1),
    "safety": ("proposed.step.safety", -1),
    "terrorism": ("proposed.step.terrorism", 1),
    "schedule_mod": ("proposed.step.schedule_mod", 1),
    "premium discount": ("proposed.discount", -1),
    "loss constant": ("proposed.loss_constants", 1),
    "minimum premium": ("proposed.minimums", 1),
}


def cents(amount):
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


def dollars(amount, rounding=ROUND_HALF_UP):
    return amount.quantize(Decimal(1), rounding)


def number(random, low, high, places):
    """Half of the numbers end in 0 or 5, so that exact halves are common."""
    whole = random.randint(int(low * 10**places), int(high * 10**places))
    return Decimal(whole - whole % random.choice([1, 5])).scaleb(-places)


def random_manual(random, is_proposed):
    codes = [*PLAIN, PER_CAPITA, PAIRED, COMPANION] + [WITHDRAWN] * (not is_proposed)
    starts = [0, *sorted(random.sample(range(5_000, 500_000, 5_000), random.randint(1, 3)))]
    return {
        "edition": int(is_proposed),
        "loss_cost": {code: number(random, 0.05, 20, 3) for code in codes},
        "places": random.choice([2, 3]),
        "loss_constant": number(random, 0, 40, 0),
        "least": number(random, 0, 450, 0),
        "multiplier": {c: {t: number(random, 0.9, 2, 3) for t in TIERS} for c in COMPANIES},
        "layers": {start: number(random, 0, 15, 1) if start else Decimal(0) for start in starts},
        "constant": number(random, 0, 300, 0),
        "multiple": number(random, 50, 250, 0),
        "maximum": number(random, 500, 2_000, 0),
    }


def random_policy(random):
    codes = random.sample([*PLAIN, PER_CAPITA, PAIRED, A_RATED, WITHDRAWN], random.randint(1, 3))
    if PAIRED in codes and random.random() < 0.5:
        codes.append(COMPANION)
    most, places = 10 ** random.randint(2, 9), random.choice([0, 2])
    return {
        "company": random.choice(COMPANIES),
        "tier": random.choice(TIERS),
        "experience_mod": number(random, 0.5, 2, 3),
        "schedule_mod": number(random, 0.75, 1.25, 2),
        "limits": random.choice(["", *LIMITS]),
        "safety": random.choice(["", "N", "Y"]),
        "waivers": random.choice([0, 1, 3]),
        "a_rate": number(random, 0.1, 30, 2),
        "payroll": {
            code: number(random, 1, 9, 0) if code == PER_CAPITA else number(random, 0, most, places)
            for code in codes
        },
    }


DEFAULT_ORDER = [
    {"name": "experience_mod", "factor": "experience_mod"},
    {"name": "schedule_mod", "factor": "schedule_mod"},
    *(
        {"name": name}
        for name in (
            "standard premium",
            "premium discount",
            "loss constant",
            "expense constant",
            "minimum premium",
        )
    ),
]


def random_order(random):
    """Every kind of step, anywhere that it may stand. Each value is a pair of editions."""

    def pair(low, high, places, keys=None):
        def one():
            return number(random, low, high, places)

        return [{key: one() for key in keys} if keys else one() for _ in range(2)]

    order = [
        *DEFAULT_ORDER,
        {"name": "limits", "column": "limits", "charge": pair(0, 4, 1, LIMITS)}
        | {"at_least": pair(0, 150, 0, LIMITS)},
        {"name": "assessment", "charge": pair(0, 9, 2)},
        {"name": "safety", "column": "safety", "credit": pair(0, 60, 1, TIERS)},
        {"name": "waivers", "column": "waivers", "flat_charge": pair(0, 300, 2)},
        {
            "name": "terrorism",
            "payroll_charge": pair(0, 0.05, 3, COMPANIES),
            "at_least": pair(0, 9, 0),
        },
    ]
    order = [dict(step) for step in random.sample(order, len(order))]
    names = [step["name"] for step in order]
    standard, discount = names.index("standard premium"), names.index("premium discount")
    if discount < standard:
        order[standard], order[discount], standard = order[discount], order[standard], discount
    for at, step in enumerate(order):
        if step.keys() & {"charge", "credit"}:
            bases = [None, "manual premium", *["standard premium"] * (at > standard)]
            step |= {"of": of} if (of := random.choice(bases)) else {}
    if (at := names.index("loss constant")) < names.index("minimum premium"):
        order[at]["up_to"] = number(random, 100, 900, 0)
    return order


def premium(policy, manual, order=DEFAULT_ORDER):
    """The standard premium, the premium, and what each step added."""

    def rate(code):
        exact = manual["loss_cost"][code] * manual["multiplier"][policy["company"]][policy["tier"]]
        return exact.quantize(Decimal(1).scaleb(-manual["places"]), ROUND_HALF_UP)

    amount, minimums = Decimal(0), [Decimal(0)]
    constants = {"expense constant": manual["constant"], "loss constant": manual["loss_constant"]}
    for code, payroll in policy["payroll"].items():
        if code == A_RATED:
            amount += cents(payroll / 100 * policy["a_rate"])
            continue
        if code not in manual["loss_cost"]:
            code = "8810"
        amount += cents(payroll * rate(code) / (1 if code == PER_CAPITA else 100))
        extra = rate(COMPANION) if code == PAIRED else 0
        if COMPANION not in policy["payroll"]:
            amount += cents(payroll / 100 * extra)
        if code not in (COMPANION, NO_MINIMUM):
            least = (rate(code) + extra) * (1 if code == PER_CAPITA else manual["multiple"])
            least = dollars(least + sum(constants.values()))
            minimums.append(min(max(least, manual["least"]), manual["maximum"]))

    def value(step, key):
        given = step[key][manual["edition"]]
        if isinstance(given, dict):
            return given[
                policy[{"limits": "limits", "safety": "tier"}.get(step["name"], "company")]
            ]
        return given

    bases, added = {"manual premium": amount}, {}
    for step in order:
        name, before, base = step["name"], amount, bases.get(step.get("of"), amount)
        if "column" in step and policy[step["column"]] in ("", "N", 0):
            pass
        elif "factor" in step:
            amount = cents(amount * policy[name])
        elif "charge" in step:
            charge = cents(base * value(step, "charge") / 100)
            amount += max(charge, value(step, "at_least") if "at_least" in step else 0)
        elif "credit" in step:
            amount -= cents(base * value(step, "credit") / 100)
        elif "flat_charge" in step:
            amount += value(step, "flat_charge") * policy["waivers"]
        elif "payroll_charge" in step:
            payroll = sum(
                v for c, v in policy["payroll"].items() if c not in (PER_CAPITA, COMPANION)
            )
            charge = cents(Decimal(payroll) / 100 * value(step, "payroll_charge"))
            amount += max(charge, value(step, "at_least"))
        elif name == "standard premium":
            bases[name] = amount
        elif name == "premium discount":
            left = bases["standard premium"]
            for start, percent in reversed(manual["layers"].items()):
                if left > start:
                    amount, left = amount - cents((left - start) * percent / 100), start
        elif name in constants:
            amount = max(amount, min(amount + constants[name], step.get("up_to", 10**15)))
        else:
            to_come = sum(value for key, value in constants.items() if key not in added)
            amount = max(amount, max(minimums) - to_come)
        amount = max(amount, Decimal(0))
        added[name] = amount - before
    return bases["standard premium"], dollars(amount), added


def braces(values, sign=""):
    if not isinstance(values, dict):
        return f"{values}{sign}"
    return "{" + ", ".join(f"{key}: {braces(value, sign)}" for key, value in values.items()) + "}"


def algorithm(order):
    def written(key, value):
        if not isinstance(value, list):
            return value
        return braces(dict(zip(EDITIONS, value, strict=True)), "%" * (key in ("charge", "credit")))

    steps = (braces({key: written(key, value) for key, value in step.items()}) for step in order)
    return f"  premium_algorithm:\n    order: [{', '.join(steps)}]\n"


def written_out(filing, old, new, book, rise, fall):
    def both(key):
        return braces({"current": old[key], "proposed": new[key]})

    folder = filing(f"""
        loss_costs:
          current: old.csv
          proposed: new.csv
          classes:
            "{PER_CAPITA}": {{basis: per capita}}
            "{PAIRED}": {{companion: "{COMPANION}"}}
            "{WITHDRAWN}": {{replaced_by: "8810"}}
        premium_discount:
          current: {braces(old["layers"], "%")}
          layers: {braces(new["layers"], "%")}
        loss_cost_multiplier:
          companies: {{x: Ex, y: Why, z: Zed}}
          tiers: {{a: First, b: Second}}
          modification: 1
          expenses: 25%
          current: {braces(old["multiplier"])}
          selected: {braces(new["multiplier"])}
        rate_pages:
          rate_places: {both("places")}
          loss_constant: {both("loss_constant")}
          least_minimum_premium: {both("least")}
          class_values: [{{class: "{NO_MINIMUM}", minimum_premium: A}}]
          expense_constant: {both("constant")}
          minimum_premium_multiple: {both("multiple")}
          maximum_minimum_premium: {both("maximum")}
        impact:
          kind: premium_impact
          book: book.csv
          largest_increase: {rise}%
          largest_decrease: {fall}%
    """)
    for file, manual in (("old.csv", old), ("new.csv", new)):
        costs = manual["loss_cost"] | {A_RATED: "A"}
        folder.write_rows(file, [{"class": c, "loss_cost": cost} for c, cost in costs.items()])
    rows = [
        {"policy": name, "tier": policy["tier"], "class": code, "payroll": f"{payroll:f}"}
        | {
            c: policy[c]
            for c in ("experience_mod", "schedule_mod", "limits", "safety", "waivers", "company")
        }
        | {"a_rate": policy["a_rate"] if code == A_RATED else ""}
        for name, policy in book.items()
        for code, payroll in policy["payroll"].items()
    ]
    return folder.write_rows("book.csv", sorted(rows, key=lambda row: row["class"]))


@pytest.mark.parametrize("seed", range(12))
def test_every_policy_and_total_agrees_with_a_decimal_rating(filing, tmp_path, seed):
    random = Random(seed)
    old, new = random_manual(random, False), random_manual(random, True)
    book = {f"P{n}": random_policy(random) for n in range(150)}
    rise, fall = number(random, 5, 60, 1), number(random, 5, 60, 1)
    folder, order = written_out(filing, old, new, book, rise, fall), DEFAULT_ORDER
    if seed >= 3:
        folder.append(algorithm(order := random_order(random)))

    expected, totals, by_tier, changes = {}, Counter(), defaultdict(Decimal), []
    for name, policy in book.items():
        standard, before, _ = premium(policy, old, order)
        _, uncapped, added = premium(policy, new, order)
        up, down = (dollars(before * cap / 100, ROUND_FLOOR) for cap in (rise, fall))
        after = min(max(uncapped, before - down), before + up) if before else uncapped
        expected[name] = [standard, before, uncapped, after]
        step = old | {"loss_cost": new["loss_cost"]}
        first = premium(policy, step, order)[1]
        second = premium(policy, step | {"multiplier": new["multiplier"]}, order)[1]
        totals.update(
            {
                "current_premium": before,
                "proposed_premium": after,
                "part.loss_costs": first - before,
                "part.multiplier": second - first,
                "part.other": uncapped - second,
                "part.caps": after - uncapped,
                "affected": int(after != before),
                "capped": int(after != uncapped),
                "by_band_before_caps.policies.up_5": int(0 < (uncapped - before) * 20 <= before),
                "by_band.policies.lowest": int((before - after) * 5 > before),
                "by_size.proposed.from_1000": after * (1_000 <= before < 5_000),
            }
        )
        if order is not DEFAULT_ORDER:
            totals.update({line: sign * added[name] for name, (line, sign) in LINES.items()})
        by_tier[f"by_tier.proposed.{policy['tier']}"] += after
        by_tier[f"by_company.proposed.{policy['company']}"] += after
        changes += [float(after / before - 1)] if before else []

    columns = ["current_standard_premium", "current_premium"]
    columns += ["proposed_premium_before_caps", "proposed_premium"]
    rows = read_csv(policies(folder, tmp_path / "policies.csv"))
    assert {row["policy"]: [Decimal(row[c]) for c in columns] for row in rows} == expected
    values, totals = folder.values(), dict(totals) | by_tier
    assert {name: values[f"impact.{name}"] for name in totals} == {
        n: float(v) for n, v in totals.items()
    }
    extremes = [values[f"impact.{word}_change"] for word in ("largest", "smallest")]
    assert extremes == pytest.approx([max(changes), min(changes)], abs=1e-12)
