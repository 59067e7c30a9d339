"""What an analysis found."""

from __future__ import annotations

import re
import warnings
from typing import Any, Hashable, Iterator, Mapping

import numpy as np
import pandas as pd

from . import _process
from ._errors import EpigraphError, EpigraphWarning
from ._inputs import Files, Network

_said: set[tuple[int, str]] = set()


class _Tables(Mapping[str, pd.DataFrame]):
    """Each is fetched when it is asked for, since one may have a row for every node and time."""

    def __init__(self, names: list[str], question: dict[str, Any], labels: Mapping[str, Hashable]) -> None:
        self._names, self._question, self._labels = names, question, labels

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._names:
            raise KeyError(f"no table {name!r}; there are {self._names}")
        table = _process.call("table", self._question, name)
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


class Result:
    """Each JSON field of the analysis is an attribute, in either spelling: `growthRate` or `growth_rate`."""

    def __init__(self, question: dict[str, Any], network: Network | None, data: Files | None = None) -> None:
        reply = _process.call("result", question)
        self._question = question
        self._files = (network, data)
        self._labels = network.labels if network else {}
        if self._labels and reply["nodes"] != len(self._labels):
            raise EpigraphError(f"{len(self._labels)} labels were read as {reply['nodes']:.0f} nodes",
                                "use labels that differ in more than blanks, and none that stands for a missing value")
        self.fields: dict[str, Any] = reply["fields"]
        self.notes: list[str] = self.fields.get("notes", [])
        self.tables: Mapping[str, pd.DataFrame] = _Tables(reply["tables"], question, self._labels)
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
        if key in ("derivatives", "elasticities", "table"):
            return pd.DataFrame(fields[key])
        return self._shares(fields[key]) if key in ("incidence", "standardError") else fields[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.fields]

    def _shares(self, columns: Mapping[str, Any]) -> Any:
        key = "time" if "time" in self.fields else "values"
        if key not in self.fields:
            return pd.Series(columns, dtype=float)
        index = pd.Index(self.fields[key], dtype=float, name=self.fields.get("parameter", key))
        # Building the frame from one array is five times as fast as from a dictionary.
        return pd.DataFrame(np.array(list(columns.values()), dtype=float).T, index, pd.Index(list(columns), object))

    @property
    def fractions(self) -> Any:
        """A DataFrame with a row for each time, or value of a sweep; for a single state, a Series."""
        return self._shares(self.fields["fractions"])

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
        return dict(_process.call("figures", self._question)["svg"])

    def _repr_html_(self) -> str:
        return f'<div style="background: #fff; color: #1a1a1a">{_process.call("figures", self._question)["html"]}</div>'

    def __repr__(self) -> str:
        return f"{self.fields['analysis']}: " + "\n".join(_process.call("summary", self._question))
