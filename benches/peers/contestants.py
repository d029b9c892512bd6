"""Who takes part, and how each is built."""

import subprocess
import sys
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from worker import Failure

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = ROOT / "target" / "peers"


@dataclass(frozen=True)
class Model:
    name: str
    title: str
    parameters: tuple[float, ...]


RUBBER = Model("MooneyRivlin", "Mooney–Rivlin", (0.3, 0.05, 100.0))
NEO_HOOKEAN = Model("NeoHookeanLog", "Neo-Hookean", (0.6, 2.4))
MODELS = (RUBBER, NEO_HOOKEAN)
OURS = "Hyperstrain"


@dataclass(frozen=True)
class Contestant:
    program: str
    route: str
    model: Model
    command: tuple[str | Path, ...]

    def __str__(self) -> str:
        return f"{self.program} ({self.route}) on {self.model.title}"


@dataclass(frozen=True)
class Field:
    unit: Contestant
    contestants: list[Contestant]
    # Whose numbers the others must match.
    references: dict[Model, Contestant]


def output(*command: str | Path) -> str:
    """Runs a program to its end, and returns what it printed."""
    try:
        return subprocess.check_output(command, cwd=ROOT, encoding="utf-8")
    except (OSError, subprocess.CalledProcessError) as error:
        raise Failure(f"`{' '.join(map(str, command))}` failed: {error}") from error


def compiled(name: str, code: str, worker_flags: Sequence[str] = ()) -> tuple[Path]:
    """A worker around a kernel, which gets no flag but -O2."""
    source, kernel, program = (BUILD / "c" / (name + end) for end in (".c", ".o", ""))
    source.parent.mkdir(parents=True, exist_ok=True)
    source.write_text(code, encoding="utf-8")
    output("gcc", "-O2", "-c", source, "-o", kernel)
    output("gcc", "-O2", *worker_flags, HERE / "worker.c", kernel, "-lm", "-o", program)
    return (program,)


def build(optimised: bool) -> Field:
    profile, folder = ("release", "release") if optimised else ("dev", "debug")
    manifest = HERE / "Cargo.toml"
    output(
        "cargo", "build", "--manifest-path", manifest, "--target-dir", BUILD, "--profile", profile
    )
    rust = (BUILD / folder / "peers",)
    felupe = (sys.executable, HERE / "by_felupe.py")

    contestants, references = [], {}
    for model in MODELS:
        name = model.name
        our_c = compiled(f"ours-{name}", output(*rust, "export", name))
        casadi_c = compiled(
            f"casadi-{name}", output(sys.executable, HERE / "by_casadi.py", name), ["-DCASADI"]
        )
        references[model] = Contestant(OURS, "`at`, one point", model, (*rust, "at", name))
        contestants.append(references[model])
        routes: list[tuple[str, str, tuple[str | Path, ...]]] = [
            (OURS, "`pk1_batch`", (*rust, "batch", name)),
            (OURS, "exported C", our_c),
            ("CasADi", "generated C", casadi_c),
            ("num-dual", "`hessian` in F", (*rust, "hessian", name)),
            ("num-dual", "45 hyper-dual passes in F", (*rust, "hyper-dual", name)),
        ]
        if model == RUBBER:
            routes.append(("FElupe", "tensortrax", (*felupe, "tensortrax", name)))
            routes.append(("FElupe", "JAX", (*felupe, "jax", name)))
        else:
            routes.append(("FElupe", "hand-derived", (*felupe, "built-in", name)))
            routes.append(("fenris-solid", "hand-derived", (*rust, "fenris", name)))
        contestants += [Contestant(who, how, model, command) for who, how, command in routes]
    unit = Contestant("The unit", "hand-tuned", RUBBER, (*rust, "unit", RUBBER.name))
    return Field(unit, contestants, references)


def versions() -> dict[str, str]:
    """Of the compilers and the peers, as installed."""
    lock = tomllib.loads((HERE / "Cargo.lock").read_text(encoding="utf-8"))
    crates = {package["name"]: package["version"] for package in lock["package"]}
    return {
        "Rust": output("rustc", "--version").split()[1],
        "GCC": output("gcc", "-dumpfullversion").strip(),
        **{name: crates[name] for name in ("num-dual", "fenris-solid")},
        **{name: version(name) for name in ("CasADi", "FElupe", "tensortrax", "JAX", "NumPy")},
    }
