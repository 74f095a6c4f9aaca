"""The public interface as data: each name with its parameters, and each command with its flags."""

import inspect

import typer

import proportio as pp
from proportio.cli.app import app


def parameters(function):
    """Name, kind and default of each parameter. A default that is no plain value shows as `...`."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, _default(p.default)] for p in found]


def _default(value):
    if value is inspect.Parameter.empty:
        return None
    return repr(value) if isinstance(value, str | int | float | None) else "..."


def names():
    found = {}
    for name in pp.__all__:
        value = getattr(pp, name)
        found[name] = parameters(value)
        if inspect.isclass(value) and not issubclass(value, BaseException):
            members = (member for member in dir(value) if not member.startswith("_"))
            found |= {f"{name}.{member}": parameters(getattr(value, member)) for member in members}
    return found


def commands():
    return {
        name: {
            "arguments": sum(p.param_type_name == "argument" for p in command.params),
            "flags": sorted(flag for p in command.params for flag in p.opts if flag[0] == "-"),
        }
        for name, command in typer.main.get_command(app).commands.items()
    }
