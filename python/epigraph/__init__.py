"""Epidemics on networks: load a model file, give it a graph and values, and ask for an analysis."""

from ._errors import EpigraphError, EpigraphWarning, JavaError
from ._model import Model, ModelFile, load, parse
from ._result import Result

__all__ = ["EpigraphError", "EpigraphWarning", "JavaError", "Model", "ModelFile", "Result", "load", "parse"]
