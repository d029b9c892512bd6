"""Times Hyperstrain and its peers, checks that they compute the same numbers, and rewrites the
tables in docs/speed.md and the chart docs/speed.svg. Needs Linux, Rust, gcc and Python 3.11."""

import argparse
import json
import os
import sys
from contextlib import ExitStack
from pathlib import Path

import contest
import contestants
import report
from worker import Failure

PAGE = contestants.ROOT / "docs" / "speed.md"


def check(field: contestants.Field) -> float:
    """Prints how well each contestant agrees, and returns the worst."""
    differences = contest.agreement(field)
    for contestant, difference in differences.items():
        how = f"within {difference:.0e}" if difference else "exactly"
        print(f"{contestant} agrees {how} at {contest.POINTS} points", flush=True)
    return max(differences.values())


def write(files: dict[Path, str]) -> None:
    """Replaces no file until all are drafted."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in files}
    with ExitStack() as stack:
        for path, draft in drafts.items():
            stack.callback(draft.unlink, missing_ok=True)
            draft.write_text(files[path], encoding="utf-8")
        for path, draft in drafts.items():
            draft.replace(path)


def measure(folder: Path) -> None:
    # Only here, as the import takes seconds that `--check` can spare.
    import chart

    for name, value in os.environ.items():
        if value and (name.endswith("RUSTFLAGS") or name.startswith("CARGO_PROFILE_")):
            raise Failure(f"unset {name}: the figures are those of a default release build")
    folder.mkdir(parents=True, exist_ok=True)
    report.fill(PAGE.read_text(encoding="utf-8"), {"machine": "", "peers": ""})
    field = contestants.build(optimised=True)
    worst = check(field)

    printed = contestants.output("cargo", "bench", "--bench", "speed", "--", "--json")
    try:
        benchmark = json.loads(printed)
    except ValueError as error:
        raise Failure(f"the benchmark printed no JSON object: {error}") from error
    print("Timing the peers", file=sys.stderr)
    timings, versions = contest.race(field), contestants.versions()

    sections = {
        "machine": report.machine(benchmark, versions),
        **report.own_tables(benchmark),
        "peers": report.peers(timings, worst, versions),
    }
    # First, so that the figures survive a fault in the page.
    print("", *sections.values(), sep="\n\n")
    page = PAGE.read_text(encoding="utf-8")
    report.require_fresh(page, sections)
    caption = f"One thread on {report.processor()}; batches on {benchmark['level']}"
    write(
        {
            folder / "speed.md": report.fill(page, sections),
            folder / "speed.svg": chart.draw(timings, caption),
        }
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/peers/run", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--check", action="store_true", help="only check agreement, in a debug build")
    mode.add_argument(
        "--output",
        type=Path,
        default=PAGE.parent,
        metavar="FOLDER",
        help="write here, not in docs/",
    )
    arguments = parser.parse_args()
    try:
        if arguments.check:
            check(contestants.build(optimised=False))
        else:
            measure(arguments.output)
    except (Failure, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
