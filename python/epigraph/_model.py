"""Model files, and the models in them."""

from __future__ import annotations

import codecs
import itertools
import math
import numbers
import os
import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Hashable, Iterable, Literal, Mapping, Sequence, Union

import pandas as pd

from . import _inputs, _process
from ._errors import EpigraphError
from ._result import Result

Goal = Literal["growthRate", "level"]
Data = Union[pd.DataFrame, str, "os.PathLike[str]", None]
_epochs = itertools.count()


def load(path: str | os.PathLike[str]) -> ModelFile:
    """Reads and checks a model file."""
    try:
        content = Path(path).read_bytes()
    except OSError as failure:
        raise EpigraphError(f"cannot read {path}: {failure.strerror}", "check the path", "E002", str(path)) from None
    try:
        text = content.decode("utf-16" if content[:2] in (codecs.BOM_LE, codecs.BOM_BE) else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return ModelFile(Path(path).absolute(), text)


def parse(text: str, directory: str | os.PathLike[str] = ".") -> ModelFile:
    """Checks the text of a model file. The files that it names are looked for in `directory`."""
    return ModelFile(Path(directory).absolute() / "text.epi", text)


class ModelFile:
    """A checked file. A model in it that has no network may get one from Python."""

    def __init__(self, path: Path, text: str) -> None:
        self.path = path
        self.text = text
        self._epoch = next(_epochs)
        self.models: list[str] = _process.call("models", Model(self, "")._question())

    def model(self, name: str | None = None) -> Model:
        """The name may be left out if there is only one."""
        if name is None and len(self.models) == 1:
            return Model(self, self.models[0])
        if name is None or name not in self.models:
            raise EpigraphError(f"{self.path.name} has no model {name!r}" if name else "the model must be named",
                                f"its models are: {', '.join(self.models)}", "E101", str(self.path))
        return Model(self, name)

    def __repr__(self) -> str:
        return f"{self.path.name}, with the models {', '.join(self.models)}"


def _number(name: str, value: float) -> float:
    if not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise EpigraphError(f"{name} is {value!r}", "give a finite number", "E106")
    return float(value)


def _listed(names: str | Iterable[str], separator: str) -> str:
    return names if isinstance(names, str) else separator.join(names)


def _fit(parameters: str | Iterable[str], data: Data, observations: str | Iterable[str],
         start: object) -> tuple[list[str], dict[str, str], _inputs.Files | None]:
    """The statement of another fit, or else what differs in the file's own; and the folder that holds a frame."""
    files = None
    if isinstance(data, pd.DataFrame):
        files = _inputs.Files()
        is_plain = data.index.name is None and data.index.dtype.kind in "iu"
        data = files.table("data.csv", data if is_plain else data.reset_index())
    path = None if data is None else str(Path(data).absolute())
    if not parameters and not observations:
        given = {"path": path, "from": None if start is None else str(start)}
        return [], {key: value for key, value in given.items() if value}, files
    if not (parameters and observations and path):
        raise TypeError("a fit that is not the file's own needs parameters, data and observations")
    since = "" if start is None else f" from {_inputs.literal(start)}"
    statement = f"fit {_listed(parameters, ', ')} to {_inputs.literal(path)}{since}"
    return [f"{statement} {{ {_listed(observations, ' ')} }}"], {}, files


def _times(until: float, every: float) -> str:
    return f"until {_number('until', until)!r} every {_number('every', every)!r}"


@dataclass(frozen=True, repr=False, eq=False)
class Model:
    """Immutable: `on`, `set`, `initial`, `output`, `scenario` and `prior` give copies, checked when first used."""

    file: ModelFile
    name: str
    _network: _inputs.Network | None = None
    _values: Mapping[str, float] = field(default_factory=dict)
    # What follows the first two words of each added statement, by those words.
    _statements: Mapping[str, str] = field(default_factory=dict)
    _epoch: int | None = None

    def on(self, graph: Any, nodes: pd.DataFrame | None = None, **options: object) -> Model:
        """On a NetworkX graph, a pandas edge list, a SciPy matrix or a file, as it is now.

        `nodes` has attributes, by its index or its column id, name or node. The options are those of `file(...)`.
        """
        # A file may have been rewritten since it was last given, and a new epoch makes Java look at it again.
        has_path = any(isinstance(given, (str, os.PathLike)) for given in (graph, nodes))
        return replace(self, _network=_inputs.network(graph, nodes, options),
                       _epoch=next(_epochs) if has_path else self._epoch)

    def set(self, values: Mapping[str, float] | None = None, /, **named: float) -> Model:
        """With other values of parameters, as `--set` gives them. Nothing is compiled again."""
        given = {name: _number(name, value) for name, value in {**(values or {}), **named}.items()}
        return replace(self, _values={**self._values, **given})

    def initial(self, **compartments: float | str | Iterable[Hashable]) -> Model:
        """With another start for some compartments: a share, a formula, "20 people", or a list of nodes."""
        def written(name: str, start: float | str | Iterable[Hashable]) -> str:
            if isinstance(start, str):
                return start
            if isinstance(start, Iterable):
                return "nodes(" + ", ".join(_inputs.literal(_inputs.name_of(label)) for label in start) + ")"
            return repr(_number(name, start))

        return self._with({f"initial {name}": f"= {written(name, start)}" for name, start in compartments.items()})

    def output(self, formulas: Mapping[str, str] | None = None, /, **named: str) -> Model:
        """With more outputs, or others of the same names: output(beds="people * [H]")."""
        return self._with({f"output {name}": f"= {formula}" for name, formula in {**(formulas or {}), **named}.items()})

    def scenario(self, name: str, *statements: str) -> Model:
        """With one more scenario, or another of the same name: scenario("Closure", "at 30 set b = b / 2")."""
        return self._with({f"scenario {name}": "\n".join(["{", *statements, "}"])})

    def prior(self, priors: Mapping[str, str] | None = None, /, **named: str) -> Model:
        """With priors for some parameters, in place of any they have: prior(beta="uniform(min = 0, max = 1)")."""
        return self._with({f"prior {name}": f"~ {prior}" for name, prior in {**(priors or {}), **named}.items()})

    def _with(self, statements: Mapping[str, str]) -> Model:
        return replace(self, _statements={**self._statements, **statements})

    def _question(self, analysis: str = "", analyses: Sequence[str] = (), **arguments: object) -> dict[str, Any]:
        statements = [f"{head} {rest}" for head, rest in self._statements.items()]
        epoch = self.file._epoch if self._epoch is None else self._epoch
        subject = {"epoch": epoch, "path": str(self.file.path), "text": self.file.text,
                   "model": self.name or None, "network": self._network.call if self._network else None,
                   "statements": [*statements, *analyses]}
        return {"subject": subject, "values": self._values, "analysis": analysis, "arguments": arguments,
                "analyses": analyses}

    def _ask(self, analysis: str, data: _inputs.Files | None = None, **arguments: Any) -> Result:
        return Result(self._question(analysis, **arguments), self._network, data)

    def _state(self, analyses: Sequence[str], data: _inputs.Files | None = None) -> Result:
        """Puts these statements in place of the file's analyses, and asks for the last."""
        return Result(self._question(str(len(analyses) - 1), analyses), self._network, data)

    def _described(self) -> Any:
        return _process.call("model", self._question())

    @property
    def parameters(self) -> dict[str, float]:
        return dict(self._described()["parameters"])

    @property
    def compartments(self) -> list[str]:
        return list(self._described()["compartments"])

    @property
    def equations(self) -> list[str]:
        return list(self._described()["equations"])

    @property
    def diagram(self) -> str:
        """As SVG."""
        return str(self._described()["diagram"])

    def simulate(self, until: float, every: float = 1, reproduction: bool = False) -> Result:
        return self._ask("simulate", until=_number("until", until), every=_number("every", every),
                         reproduction=bool(reproduction))

    def threshold(self, parameter: str, over: float | None = None) -> Result:
        if over is None:
            return self._ask("threshold", parameter=parameter)
        return self._ask("threshold", parameter=parameter, over=_number("over", over))

    def equilibrium(self) -> Result:
        return self._ask("equilibrium")

    def final_size(self) -> Result:
        return self._ask("finalSize")

    finalSize = final_size

    def bifurcation(self, parameter: str) -> Result:
        return self._ask("bifurcation", parameter=parameter)

    def sweep(self, parameter: str, start: float, stop: float, step: float,
              second: tuple[str, float, float, float] | None = None) -> Result:
        """`stop` is included. `second` has the same four for another parameter, and makes a map."""
        grid: dict[str, Any] = {"from": _number("start", start), "to": _number("stop", stop),
                                "step": _number("step", step)}
        if second is not None:
            if len(second) != 4:
                raise TypeError("second needs a parameter, a start, a stop and a step")
            grid.update(second=second[0], secondFrom=_number("start", second[1]), secondTo=_number("stop", second[2]),
                        secondStep=_number("step", second[3]))
        return self._ask("sweep", parameter=parameter, **grid)

    def compare(self, *closures: str | Iterable[str], until: float, every: float = 1) -> Result:
        """Against the model's own closure; without names, all that fit."""
        names = ", ".join(_listed(closure, ", ") for closure in closures) or "all"
        return self._state([f"compare {names} {_times(until, every)}"])

    def fit(self, parameters: str | Iterable[str] = "", data: Data = None, observations: str | Iterable[str] = "",
            start: object = None) -> Result:
        """The file's own fit, perhaps to other data; or another, in the words of the language:

        fit(["beta", "seen between 0 and 1"], frame, "cases ~ poisson(mean = 2000 * seen * [S -> I])")

        A frame's time is its column of dates, or else its first column or index. `start` is the date of time 0.
        """
        other, changes, files = _fit(parameters, data, observations, start)
        return self._state(other, files) if other else self._ask("fit", files, **changes)

    def sample(self, draws: int, seed: int = 1, *, parameters: str | Iterable[str] = "", data: Data = None,
               observations: str | Iterable[str] = "", start: object = None) -> Result:
        """Draws from the priors times the likelihood of the file's fit, if it has one, or of `fit` with the rest."""
        other, changes, files = _fit(parameters, data, observations, start)
        count, stream = _number("draws", draws), _number("seed", seed)
        if other:
            return self._state([*other, f"sample {count!r} seed {stream!r}"], files)
        return self._ask("sample", files, draws=count, seed=stream, **changes)

    def forecast(self, posterior: Result, until: float, every: float = 1) -> Result:
        """Runs the draws of a `sample`, which may come from a copy with other outputs and scenarios."""
        if not isinstance(posterior, Result) or posterior.fields["analysis"] != "sample":
            raise TypeError("a forecast needs the result of sample(...)")
        subject = posterior._question["subject"]
        if (subject["text"], subject["model"]) != (self.file.text, self.name):
            raise EpigraphError(f"these draws are of another model than {self.name}",
                                "sample this model, or a copy of it", "E106")
        place = posterior._question["analysis"]
        # A sample from `run` may rest on the estimates of an earlier fit, which this model does not have.
        if place.isdigit() and int(place) > 1 and self._described()["analyses"][:int(place)].count("fit") > 1:
            raise EpigraphError("these draws come after more than one fit",
                                "put the forecast in the file too, and take it from run()", "E106")
        return self._after(posterior, "forecast", until=_number("until", until), every=_number("every", every))

    def _after(self, posterior: Result, analysis: str, **arguments: Any) -> Result:
        # The draws name their fit by its place, so the model keeps the analyses that it had when they were made.
        question = self._question(analysis, posterior._question["analyses"], **arguments)
        return Result({**question, "posterior": posterior._question}, self._network, posterior)

    def _optimum(self, aim: str, goal: str, over: Mapping[str, tuple[float, float]], where: str | None,
                 until: float | None, every: float) -> list[str]:
        if not over:
            raise TypeError('over needs a range for at least one parameter, as in {"cover": (0, 0.9)}')
        ranges = ", ".join(f"{name} between {_number(name, low)!r} and {_number(name, high)!r}"
                           for name, (low, high) in over.items())
        statement = f"{aim} {goal} over {ranges}" + (f" where {where}" if where else "")
        return [statement] if until is None else [f"simulate {_times(until, every)}", statement]

    def minimise(self, goal: str, over: Mapping[str, tuple[float, float]], where: str | None = None,
                 until: float | None = None, every: float = 1) -> Result:
        """minimise("cover", {"cover": (0, 0.9)}, where="peak(beds) <= 200", until=150)

        `until` and `every` give the times at which `peak` and `total` are taken.
        """
        return self._state(self._optimum("minimise", goal, over, where, until, every))

    def maximise(self, goal: str, over: Mapping[str, tuple[float, float]], where: str | None = None,
                 until: float | None = None, every: float = 1) -> Result:
        return self._state(self._optimum("maximise", goal, over, where, until, every))

    minimize = minimise
    maximize = maximise

    def sensitivity(self, *parameters: str | Iterable[str]) -> Result:
        names = re.findall(r"[^,\s]+", ",".join(_listed(parameter, ",") for parameter in parameters))
        return self._ask("sensitivity", parameters=names)

    def _lower(self, analysis: str, count: int, goal: Goal) -> dict[str, Any]:
        if goal not in ("growthRate", "level"):
            raise EpigraphError(f"there is no goal {goal!r}", 'give "growthRate" or "level"', "E106")
        return {"analysis": analysis, "count": _number("count", count), "level": goal == "level"}

    def immunise(self, count: int, goal: Goal = "growthRate") -> Result:
        return self._ask(**self._lower("immunise", count, goal))

    immunize = immunise

    def cut(self, count: int, goal: Goal = "growthRate") -> Result:
        return self._ask(**self._lower("cut", count, goal))

    def run(self) -> list[Result]:
        """The analyses that the file asks for. Those after a fit use its estimates.

        One that fails does not stop the others. The first error is raised at the end, with the rest in its `results`.
        """
        results: list[Result] = []
        errors: list[EpigraphError] = []
        for number in range(len(self._described()["analyses"])):
            try:
                results.append(self._ask(str(number)))
            except EpigraphError as error:
                errors.append(error)
        if errors:
            errors[0].results = results
            raise errors[0]
        return results

    def _repr_html_(self) -> str:
        return f'<div style="background: #fff; color: #1a1a1a">{self._described()["html"]}</div>'

    def __repr__(self) -> str:
        return f"model {self.name} of {self.file.path.name}"
