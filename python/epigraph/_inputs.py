"""Python's graphs and tables as files, which the product reads as it would a user's own."""

from __future__ import annotations

import collections
import csv
import hashlib
import json
import math
import numbers
import os
import shutil
import tempfile
import weakref
from pathlib import Path
from typing import Any, Callable, Hashable, Iterable, Mapping

import numpy as np
import pandas as pd

from ._errors import EpigraphError

ENDS = (("source", "target"), ("from", "to"))


def literal(value: object) -> str:
    """As the language writes it."""
    if value is None:
        return "none"
    if isinstance(value, (bool, np.bool_)):
        return str(bool(value)).lower()
    if isinstance(value, numbers.Real):
        return repr(float(value))
    return '"' + str(value).replace("\\", "\\\\").replace('"', '\\"') + '"'


def name_of(label: Hashable) -> str:
    """The name by which a model's text knows a node. pandas turns whole numbers into floats beside a missing value."""
    return str(int(label)) if isinstance(label, float) and label.is_integer() else str(label)


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


class Files:
    """A folder that lasts as long as a model or a result uses it."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="epigraph-"))
        weakref.finalize(self, _remove, self.folder, os.getpid())

    def table(self, name: str, frame: pd.DataFrame) -> Path:
        flags = {column: int for column in frame.columns if frame[column].dtype == bool}
        frame.astype(flags).to_csv(self.folder / name, index=False, quoting=csv.QUOTE_NONNUMERIC, encoding="utf-8")
        return self.folder / name


class Network(Files):
    """The call that reads it, and the user's label for each name."""

    def __init__(self) -> None:
        super().__init__()
        self.call = ""
        self.labels: dict[str, Hashable] = {}

    def name(self, labels: Iterable[Hashable]) -> None:
        for label in labels:
            if self.labels.setdefault(name_of(label), label) != label:
                raise EpigraphError(f"the nodes {self.labels[name_of(label)]!r} and {label!r} are written alike",
                                    "give the nodes labels of one kind, none of them missing")

    def read(self, path: Path, nodes: pd.DataFrame | None, options: Mapping[str, object]) -> None:
        if nodes is not None:
            named = [column for column in nodes.columns if str(column).lower() in ("id", "name", "node")]
            table = nodes.set_index(named[0]) if named else nodes.copy()
            self.name(table.index)
            table.insert(0, "node", [name_of(label) for label in table.index], allow_duplicates=True)
            options = {**options, "nodes": self.table("nodes.csv", table)}
        self.call = "file(" + ", ".join([literal(path), *(f"{key} = {literal(options[key])}" for key in options)]) + ")"


_known: weakref.WeakValueDictionary[bytes, Network] = weakref.WeakValueDictionary()
_recent: collections.deque[Network] = collections.deque(maxlen=2)


def _digest(frame: pd.DataFrame | None) -> bytes:
    if frame is None:
        return b""
    return repr(list(frame.dtypes.items())).encode() + bytes(pd.util.hash_pandas_object(frame).to_numpy())


def network(graph: Any, nodes: pd.DataFrame | None, options: Mapping[str, object]) -> Network:
    """A graph is known by its content, so one that has changed is sent again, and no other."""
    if isinstance(graph, (str, os.PathLike)):
        sent = Network()
        sent.read(Path(graph).resolve(), nodes, options)
        sent.labels = {}
        return sent
    if isinstance(graph, pd.DataFrame):
        content, write = _from_frame(graph)
    elif hasattr(graph, "is_multigraph"):
        content, write = _from_networkx(graph)
    elif hasattr(graph, "tocsr") or isinstance(graph, np.ndarray):
        content, write = _from_matrix(graph)
    else:
        raise TypeError(f"a {type(graph).__name__} is no network: give a NetworkX graph, a pandas edge list, "
                        "a SciPy matrix or a path")
    key = hashlib.sha1(content + _digest(nodes) + repr(options).encode(), usedforsecurity=False).digest()
    known = _known.get(key)
    if known is None:
        known = Network()
        write(known, nodes, options)
        _known[key] = known
    _recent.append(known)
    return known


Writer = Callable[[Network, Any, Mapping[str, Any]], None]


def _plain(attributes: Mapping[Any, Any], reserved: tuple[str, ...]) -> dict[str, Any]:
    """Numbers and text; a missing value is left out, and is then an error where a model uses it."""
    plain: dict[str, Any] = {}
    for key, value in attributes.items():
        if key in reserved or value is None:
            continue
        if not isinstance(value, (numbers.Real, np.bool_)):
            plain[str(key)] = str(value)
        elif math.isfinite(value):
            plain[str(key)] = float(value)
        elif key == "weight":
            raise EpigraphError(f"a link has the weight {value}", "give every link a finite weight")
    return plain


def _from_networkx(graph: Any) -> tuple[bytes, Writer]:
    names = {label: name_of(label) for label in graph}
    content = json.dumps({
        "directed": graph.is_directed(),
        "multigraph": graph.is_multigraph(),
        "nodes": [{"id": names[label], **_plain(data, ("id",))} for label, data in graph.nodes(data=True)],
        "links": [{"source": names[first], "target": names[second], **(data and _plain(data, ENDS[0]))}
                  for first, second, data in graph.edges(data=True)],
    }).encode()

    def write(sent: Network, nodes: Any, options: Mapping[str, Any]) -> None:
        sent.name(graph)
        (sent.folder / "graph.json").write_bytes(content)
        sent.read(sent.folder / "graph.json", nodes, options)

    return content + repr([type(label) for label in graph]).encode(), write


def _from_frame(frame: pd.DataFrame) -> tuple[bytes, Writer]:
    def write(sent: Network, nodes: Any, options: Mapping[str, Any]) -> None:
        usual = next((ends for ends in ENDS if set(ends) <= set(frame.columns)), frame.columns[:2])
        ends = [options.get(key, column) for key, column in zip(ENDS[0], usual)]
        if len(ends) < 2 or not set(ends) <= set(frame.columns) or frame[ends].isna().any(axis=None):
            raise EpigraphError("every row of an edge list needs a source and a target",
                                f"name two of the columns {list(frame.columns)} with source= and target=")
        table = frame.copy()
        for end in ends:
            sent.name(frame[end].drop_duplicates().tolist())
            table[end] = frame[end] if frame[end].dtype.kind in "iu" else frame[end].astype(object).map(name_of)
        # A heading that is a number would be taken for a column's place.
        table = table.rename(columns=lambda column: column if isinstance(column, str) else f"column {column}")
        named = {key: table.columns[frame.columns.get_loc(end)] for key, end in zip(ENDS[0], ends)}
        sent.read(sent.table("edges.csv", table), nodes, {**options, **named, "header": True, "format": "edges"})

    return _digest(frame), write


def _from_matrix(given: Any) -> tuple[bytes, Writer]:
    from scipy import sparse
    matrix = sparse.csr_matrix(given, dtype=float, copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()

    def write(sent: Network, nodes: Any, options: Mapping[str, Any]) -> None:
        size = matrix.shape[0]
        if matrix.shape[1] != size or (nodes is not None and len(nodes) != size):
            raise EpigraphError(f"the matrix has the shape {matrix.shape}",
                                "give a square one, with a row of `nodes` for each of its own")
        symmetric = (matrix != matrix.T).nnz == 0
        if not symmetric and not options.get("directed"):
            raise EpigraphError("the matrix is not symmetric",
                                "add directed=True if row a, column b is the weight with which a infects b")
        links = sparse.coo_matrix(matrix if options.get("directed") else sparse.triu(matrix))
        people = pd.DataFrame(index=range(size)) if nodes is None else nodes
        named = [column for column in people.columns if str(column).lower() in ("id", "name", "node")]
        labels = np.asarray(people[named[0]] if named else people.index.to_flat_index())
        names = labels if labels.dtype.kind in "iu" else np.array([name_of(label) for label in labels], dtype=object)
        table = pd.DataFrame({"source": names[links.row], "target": names[links.col]})
        if (links.data != 1).any():
            table["weight"] = links.data
        sent.read(sent.table("edges.csv", table), people, {**options, "header": True, "format": "edges"})

    return b"".join(map(bytes, (matrix.indptr, matrix.indices, matrix.data))) + repr(matrix.shape).encode(), write
