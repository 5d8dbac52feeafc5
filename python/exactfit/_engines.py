"""How the library reaches an engine: a function here, a function in a process of its own, or a program."""

import hashlib
import os
import pickle
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import cloudpickle

from exactfit import _native
from exactfit._types import seconds

Function = Callable[[str, Any, Any], object]
CHILD = "import sys; sys.path[:] = sys.argv[1:]; from exactfit._engines import serve; serve()"


def serve() -> None:
    """The child's side. The function's own output goes to standard error, where it cannot pass for a reply."""
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)

    function = cloudpickle.loads(bytes.fromhex(sys.stdin.readline()))
    print("ready", file=replies, flush=True)
    for request in sys.stdin:
        print(_native.reply(function, request), file=replies, flush=True)


def identity(function: object) -> list[str]:
    """Names that tell two functions apart, and that are the same in the next run."""
    if isinstance(function, partial):
        arguments = re.sub(r" at 0x\w+", "", repr((function.args, function.keywords)))
        return [*identity(function.func), arguments]
    named = function if hasattr(function, "__qualname__") else type(function)
    name = f"{getattr(named, '__module__', '')}.{getattr(named, '__qualname__', '')}"
    code = getattr(function, "__code__", None)
    if code is None:
        return [name]
    constants = [value for value in code.co_consts if isinstance(value, str | int | float)]
    return [name, hashlib.sha256(repr((code.co_code, code.co_names, constants)).encode()).hexdigest()[:16]]


@dataclass(frozen=True)
class Engine:
    """A function or a program, as plain data. A function runs in a process of its own only if it has a timeout."""

    target: Function | list[str]
    timeout: float | None

    @classmethod
    def of(cls, target: Function | Sequence[str], timeout: float | None) -> "Engine":
        if callable(target):
            return cls(target, seconds("timeout", timeout))
        if isinstance(target, str) or not isinstance(target, Sequence) or not target:
            raise ValueError("an engine is a function, or a list of a program and its arguments")
        return cls([os.fspath(word) for word in target], seconds("timeout", timeout))

    @property
    def is_process(self) -> bool:
        return self.timeout is not None or not callable(self.target)

    def description(self) -> dict[str, Any]:
        """As `_native.Campaign` takes it. It is made where the engine runs, since it names that machine's Python."""
        if not callable(self.target):
            return {"command": self.target, "timeout": self.timeout}
        if self.timeout is None:
            return {"name": identity(self.target), "function": self.target}
        try:
            pickled = cloudpickle.dumps(self.target).hex()
        except (TypeError, pickle.PicklingError) as error:
            raise ValueError(f"the function cannot be sent to a process of its own: {error}") from None
        command = [sys.executable, "-c", CHILD, *sys.path]
        return {"name": identity(self.target), "command": command, "timeout": self.timeout, "greeting": pickled}
