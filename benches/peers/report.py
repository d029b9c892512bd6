"""The generated sections of docs/speed.md."""

import os
import platform
import re
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import contest
from contestants import MODELS, OURS, Contestant
from worker import Failure

WIDTH = 105


def figure(units: float | None) -> str:
    """With digits enough that a narrow miss of a goal shows."""
    if units is None:
        return ""
    if units >= 10:
        return f"{float(f'{units:.3g}'):,.0f}"
    return f"{units:.{2 if units >= 0.3 else 3}f}"


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(cells) + " |" for cells in [head, *rows]]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def own_tables(benchmark: dict[str, Any]) -> dict[str, str]:
    """A table for each key in the output of `cargo bench --bench speed -- --json`."""
    tables = {}
    for key in dict.fromkeys(row["table"] for row in benchmark["rows"]):
        rows = [row for row in benchmark["rows"] if row["table"] == key]
        has_avx2 = benchmark["level"] != "AVX2" and any(row["avx2"] is not None for row in rows)
        columns = [("Work", [row["work"] for row in rows])]
        if any(row["goal"] is not None for row in rows):
            goals = [row["goal"] for row in rows]
            columns.append(("Goal", ["" if goal is None else f"{goal:.3g}" for goal in goals]))
        columns.append(("Units", [figure(row["best"]) for row in rows]))
        if has_avx2:
            columns.append(("On AVX2", [figure(row["avx2"]) for row in rows]))
        tables[key] = table([head for head, _ in columns], zip(*(cells for _, cells in columns)))
    return tables


def peers(timings: contest.Timings, worst: float, versions: dict[str, str]) -> str:
    rows: dict[tuple[str, str], dict[str, float]] = {}
    for who in sorted(timings.units, key=lambda who: rank(who, timings)):
        rows.setdefault((who.program, who.route), {})[who.model.name] = timings.units[who]
    body = table(
        ["P and ∂P/∂F by", "Route", *(model.title for model in MODELS)],
        ([*key, *(figure(row.get(model.name)) for model in MODELS)] for key, row in rows.items()),
    )
    peers = [f"{name} {number}" for name, number in versions.items() if name not in ("Rust", "GCC")]
    method = (
        f"Each contestant is a process on the same core, with the same {contest.POINTS:,} points in "
        f"its own layout: F = I + H, with entries of H uniform in ±{contest.STRAIN}. They take turns "
        f"of at least {contest.TURN_SECONDS * 1e3:g} ms for {contest.LAUNCHES * contest.ROUNDS} "
        f"rounds, over {contest.LAUNCHES} launches. A figure is the fastest turn over the fastest "
        f"turn of the unit, which took {timings.unit_ns:.0f} ns. Rust is a default release build, "
        "and C has `gcc -O2` alone. At every point, every entry agrees with `at` within "
        f"{worst:.0e} of its tensor's largest; beyond {contest.TOLERANCE:.0e} the command fails. "
        "fenris-solid fills only the upper blocks of its tangent. FElupe's time includes Python's "
        f"overhead on a batch this small. Versions: {', '.join(peers)}."
    )
    return f"{body}\n\n{wrap(method)}"


def rank(contestant: Contestant, timings: contest.Timings) -> tuple[bool, float, float]:
    """Ours first, then each program's routes together, by speed."""
    best = min(units for who, units in timings.units.items() if who.program == contestant.program)
    return contestant.program != OURS, best, timings.units[contestant]


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text(encoding="utf-8").splitlines()
    facts = {key.strip(): value.strip() for key, _, value in (x.partition(":") for x in lines)}
    name = facts.get("model name", platform.machine())
    if "cpu family" in facts:
        name += f" (family {facts['cpu family']}, model {facts['model']})"
    virtual = " of a virtual machine" if "hypervisor" in facts.get("flags", "").split() else ""
    return f"{name}, {os.cpu_count()} cores{virtual}"


def machine(benchmark: dict[str, Any], versions: dict[str, str]) -> str:
    return wrap(
        f"Measured on {processor()}, with Rust {versions['Rust']} and GCC {versions['GCC']}. "
        f"Batches ran on {benchmark['level']} unless a column says otherwise. The unit took "
        f"{benchmark['unit_ns']:.0f} ns."
    )


def wrap(text: str) -> str:
    return textwrap.fill(text, WIDTH, break_on_hyphens=False)


def fill(page: str, sections: dict[str, str]) -> str:
    """Puts each section between the lines `<!-- KEY -->` and `<!-- /KEY -->`."""
    lines = page.split("\n")
    for key, text in sections.items():
        opening, closing = f"<!-- {key} -->", f"<!-- /{key} -->"
        for marker in (opening, closing):
            if (count := lines.count(marker)) != 1:
                raise Failure(
                    f"docs/speed.md must have the line `{marker}` once, not {count} times"
                )
        first, last = lines.index(opening) + 1, lines.index(closing)
        if last < first:
            raise Failure(f"in docs/speed.md, `{closing}` comes before `{opening}`")
        if any(re.fullmatch(r"<!-- /?\S+ -->", line) for line in lines[first:last]):
            raise Failure(f"in docs/speed.md, another marker lies within `{opening}`")
        # Without a blank line, some renderers take the closing marker for a row of the table.
        lines[first:last] = ["", text, ""]
    return "\n".join(lines)


def require_fresh(page: str, sections: dict[str, str]) -> None:
    """A section that nothing fills would keep the figures of another run."""
    for key in re.findall(r"^<!-- /(\S+) -->$", page, re.MULTILINE):
        if key not in sections:
            raise Failure(
                f"docs/speed.md has a section `{key}`, but the benchmark has no such table"
            )
