"""What an analysis found."""

from __future__ import annotations

import functools
import re
import warnings
from typing import Any, Callable, Hashable, Iterator, Mapping

import numpy as np
import pandas as pd

from . import _process
from ._errors import EpigraphError, EpigraphWarning
from ._inputs import Files, Network

_said: set[tuple[int, str]] = set()


class _Tables(Mapping[str, pd.DataFrame]):
    """Each is fetched when it is asked for, since one may have a row for every node and time."""

    def __init__(self, names: list[str], call: Callable[..., Any], labels: Mapping[str, Hashable]) -> None:
        self._names, self._call, self._labels = names, call, labels

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._names:
            raise KeyError(f"no table {name!r}; there are {self._names}")
        table = self._call("table", table=name)
        frame = pd.DataFrame(table["rows"], columns=table["columns"])
        for column in {"node", "source", "target"} & set(frame.columns) if self._labels else ():
            frame[column] = pd.Series([_label(self._labels, node) for node in frame[column]], dtype=object)
        return frame.infer_objects()

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def _label(labels: Mapping[str, Hashable], name: str) -> Hashable:
    if labels and name not in labels:
        raise EpigraphError(f"a node was read as {name!r}, which is none of the labels",
                            "use labels without blanks at their ends, or plain numbers")
    return labels.get(name, name)


def _flat(columns: Mapping[str, Any]) -> dict[Any, Any]:
    """Where each has a mean, a median and so on, those become a second level of the keys."""
    if not any(isinstance(column, Mapping) for column in columns.values()):
        return dict(columns)
    return {(name, part): value for name, parts in columns.items() for part, value in parts.items()}


def _by_name(numbers: Mapping[str, Any]) -> Any:
    if any(isinstance(number, Mapping) for number in numbers.values()):
        return pd.DataFrame.from_dict(numbers, orient="index", dtype=float)
    return pd.Series(numbers, dtype=float)


class Result:
    """Each JSON field of the analysis is an attribute, in either spelling: `growthRate` or `growth_rate`."""

    def __init__(self, question: dict[str, Any], network: Network | None, data: Files | Result | None = None,
                 scenario: str = "") -> None:
        self._call = functools.partial(_process.call, question=question, scenario=scenario)
        reply = self._call("result")
        self._question = question
        self._files = (network, data)
        self._labels = network.labels if network else {}
        if self._labels and reply["nodes"] != len(self._labels):
            raise EpigraphError(f"{len(self._labels)} labels were read as {reply['nodes']:.0f} nodes",
                                "use labels that differ in more than blanks, and none that stands for a missing value")
        self.fields: dict[str, Any] = reply["fields"]
        self.notes: list[str] = self.fields.get("notes", [])
        self.tables: Mapping[str, pd.DataFrame] = _Tables(reply["tables"], self._call, self._labels)
        # Many pandas calls reset Python's record of the warnings shown, so a loop would repeat them.
        for remark in reply["remarks"] + self.notes:
            if (question["subject"]["epoch"], remark) not in _said:
                _said.add((question["subject"]["epoch"], remark))
                warnings.warn(remark, EpigraphWarning, stacklevel=4)

    def __getattr__(self, name: str) -> Any:
        fields = self.__dict__.get("fields", {})
        key = "R0" if name == "r0" else re.sub("_([a-z])", lambda letter: letter[1].upper(), name)
        if key not in fields:
            raise AttributeError(f"this result has no {name!r}; it has {', '.join(fields)}")
        if key in ("derivatives", "elasticities", "table", "covariance"):
            return pd.DataFrame(fields[key])
        return self._shares(fields[key]) if key in ("incidence", "standardError", "predicted") else fields[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.fields]

    def _shares(self, columns: Mapping[str, Any]) -> Any:
        key = "time" if "time" in self.fields else "values"
        if key not in self.fields:
            return pd.Series(columns, dtype=float)
        columns = _flat(columns)
        index = pd.Index(self.fields[key], dtype=float, name=self.fields.get("parameter", key))
        if "secondValues" in self.fields:
            index = pd.MultiIndex.from_product([index, pd.Index(self.fields["secondValues"], dtype=float)],
                                               names=[index.name, self.fields["secondParameter"]])
        values = np.array(list(columns.values()), dtype=float).reshape(len(columns), len(index))
        # Building the frame from one array is five times as fast as from a dictionary.
        return pd.DataFrame(values.T, index, pd.Index(list(columns), object))

    @property
    def fractions(self) -> Any:
        """A DataFrame with a row for each time, or value of a sweep; for a single state, a Series.

        A map has a row for each pair of values. A forecast has mean, median, low and high under each compartment.
        """
        return self._shares(self.fields["fractions"])

    def _field(self, name: str) -> Any:
        # A property that raises AttributeError falls back on __getattr__, which says what there is.
        return self.fields[name] if name in self.fields else self.__getattr__(name)

    @property
    def outputs(self) -> pd.DataFrame:
        """The values of each output by time, laid out as `fractions` is."""
        return self._shares({name: output["values"] for name, output in self._field("outputs").items()})

    @property
    def totals(self) -> Any:
        """Each output's total: a Series, or for a forecast a DataFrame of mean, median, low and high."""
        return _by_name({name: output["total"] for name, output in self._field("outputs").items()})

    @property
    def peaks(self) -> Any:
        """Each output's peak, laid out as `totals` is."""
        return _by_name({name: output["peak"] for name, output in self._field("outputs").items()})

    @property
    def averted(self) -> Any:
        """Of a scenario: the model's totals less its own, laid out as `totals` is."""
        return _by_name(self._field("averted"))

    @functools.cached_property
    def scenarios(self) -> Mapping[str, Result]:
        """The same analysis in each scenario."""
        return {name: Result(self._question, *self._files, scenario=name) for name in self._field("scenarios")}

    @property
    def draws(self) -> Any:
        """Of a sample: a row for each draw."""
        return self.tables["draws"] if "draws" in list(self.tables) else self._field("draws")

    @property
    def quantiles(self) -> Any:
        """Of a forecast: the table in the hubverse's format."""
        return self.tables["quantiles"] if self.fields["analysis"] == "forecast" else self._field("quantiles")

    @property
    def groups(self) -> Any:
        """The same within each group of `group by`, which is the first level of the index."""
        shares = {name: self._shares(group["fractions"]) for name, group in self.fields["groups"].items()}
        return pd.concat(shares, names=["group"])

    @property
    def nodes(self) -> pd.DataFrame:
        """A row for each node, under its own label; for a course, for each time and node."""
        table = self.tables["nodes"]
        keys = [key for key in ("time", "node") if key in table]
        if "compartment" not in table:
            return table.set_index(keys)
        names = table["compartment"].unique()
        shares = pd.DataFrame(table["fraction"].to_numpy(float).reshape(-1, len(names)), columns=names)
        return pd.concat([table[keys][::len(names)].reset_index(drop=True), shares], axis=1).set_index(keys)

    @property
    def risk(self) -> pd.Series:
        """Of a final size: each node's chance of ever being infected."""
        return self.tables["risk"].set_index("node")["everInfected"]

    @property
    def chosen(self) -> list[Any]:
        """The nodes to immunise; or the links to cut, each a tuple of its ends and any layer."""
        return [_label(self._labels, each) if isinstance(each, str)
                else (_label(self._labels, each[0]), _label(self._labels, each[1]), *each[2:])
                for each in self.fields["chosen"]]

    @property
    def figures(self) -> dict[str, str]:
        """As SVG; the main one has the name ""."""
        return dict(self._call("figures")["svg"])

    def _repr_html_(self) -> str:
        return f'<div style="background: #fff; color: #1a1a1a">{self._call("figures")["html"]}</div>'

    def __repr__(self) -> str:
        return f"{self.fields['analysis']}: " + "\n".join(self._call("summary"))
