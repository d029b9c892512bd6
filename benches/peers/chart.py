"""docs/speed.svg: a panel for each model, and a dot for each contestant on a log scale."""

import io

import matplotlib
from contest import Timings
from contestants import MODELS, OURS
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from report import figure

BLUE, GREY = "#0b62b8", "#5f666d"


def draw(timings: Timings, caption: str) -> str:
    # Text stays text, and the same figures give the same file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "speed"})
    chart = Figure(figsize=(9, 6.4), layout=ConstrainedLayoutEngine(h_pad=0.1, w_pad=0.15))
    panels = chart.subplots(len(MODELS), sharex=True)
    left, right = min(timings.units.values()) / 2, max(timings.units.values()) * 2
    for panel, model in zip(panels, MODELS):
        entries = [(who, units) for who, units in timings.units.items() if who.model == model]
        entries.sort(key=lambda entry: entry[1])
        colours = [BLUE if who.program == OURS else GREY for who, _ in entries]
        names = [f"{who.program}: {who.route}".replace("`", "") for who, _ in entries]
        panel.set_yticks(range(len(entries)), names)
        for row, ((_, units), colour) in enumerate(zip(entries, colours)):
            panel.plot([left, units], [row, row], color=colour, linewidth=0.8, alpha=0.35)
            panel.plot(units, row, "o", color=colour, markersize=7)
            panel.annotate(
                figure(units), (units, row), (7, 0), textcoords="offset points", va="center"
            )
            panel.get_yticklabels()[row].set_color(colour)
        panel.set(xscale="log", xlim=(left, right), ylim=(len(entries) - 0.4, -0.6))
        panel.set_title(f"{model.title}: P and ∂P/∂F", loc="left", fontweight="bold")
        panel.xaxis.set_major_formatter("{x:g}")
        panel.tick_params(axis="y", length=0)
        panel.tick_params(axis="x", labelbottom=True)
        panel.grid(axis="x", color="#e3e6e9")
        panel.spines[["top", "right"]].set_visible(False)
    panels[-1].set_xlabel("Time a point, in units of the hand-tuned routine (less is better)")
    chart.supxlabel(caption, fontsize=8, color=GREY)
    svg = io.StringIO()
    chart.savefig(svg, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"]))
    return svg.getvalue()
