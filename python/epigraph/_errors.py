"""What can go wrong."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result


class EpigraphError(Exception):
    """A fault in a model or its data, or a method that failed. The attributes are those of the first error."""

    def __init__(self, message: str, hint: str = "", code: str = "", file: str | None = None, line: int | None = None,
                 column: int | None = None, text: str = "") -> None:
        super().__init__(text.rstrip() or (f"{message}\n  hint: {hint}" if hint else message))
        self.message = message
        self.hint = hint
        self.code = code
        self.file = file
        self.line = line
        self.column = column
        # After `Model.run`, those of the analyses that did not fail.
        self.results: list[Result] = []


class JavaError(EpigraphError):
    """Java is missing, or its process ended. The next call starts another."""


class EpigraphWarning(UserWarning):
    """A note or a warning of the product, such as that self-loops were dropped."""
