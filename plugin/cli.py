"""The command line. Exit 0: all checks pass; 1: a check fails; 2: bad input."""

import argparse
import contextlib
import io
import locale
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from design.errors import Fault, KmdraftError, OutputError
from design.kinds import KINDS
from design.messages import LANGUAGES, Language, Translator, message
from plugin import api, terminal
from plugin.documents import FORMATS
from plugin.starter import starter_job


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console in code page 866 lacks some signs
    options = _parser(Translator(_system_language())).parse_args(arguments)
    say = Translator(options.lang or _system_language())
    try:
        status: int = options.run(options, say)
    except KmdraftError as error:
        print(error.text(say.lang), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(say("cli.interrupted"), file=sys.stderr)
        return 130
    return status


def _system_language() -> Language:
    names = [os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG")]
    with contextlib.suppress(ValueError):
        names.append(locale.getlocale()[0])
    return "ru" if next(filter(None, names), "").lower().startswith("ru") else "en"


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib import metadata  # slow to import, and needed only here

        print(f"kmdraft {metadata.version('kmdraft')}")
        parser.exit()


def _parser(say: Translator) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="kmdraft", description=say("cli.about"))
    parser.add_argument("--version", action=_Version, nargs=0)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    new, check, build = (
        commands.add_parser(name, help=say(f"cli.{name}"), description=say(f"cli.{name}"))
        for name in ("new", "check", "build")
    )
    new.add_argument("kind", metavar="KIND", help=", ".join(KINDS))
    new.add_argument("file", metavar="FILE", nargs="?", type=Path, help=say("cli.file"))
    for command in (check, build):
        command.add_argument("job", metavar="JOB", help=say("cli.job"))
    check.add_argument("--json", action="store_true", help=say("cli.json"))
    build.add_argument("-o", "--out", metavar="DIR", default="out", help=say("cli.out"))
    build.add_argument("--only", metavar="FORMATS", help=say("cli.only", choices=FORMATS))
    build.add_argument("--force", action="store_true", help=say("cli.force"))
    for command, run in ((new, _new), (check, _check), (build, _build)):
        command.add_argument("--lang", choices=LANGUAGES, type=str.lower, help=say("cli.lang"))
        command.set_defaults(run=run)
    return parser


def _show(lines: Iterable[str]) -> None:
    with contextlib.suppress(BrokenPipeError):
        print("\n".join(lines), flush=True)


def _emit(document: str) -> None:
    """A file's contents on standard output: UTF-8 whatever the console's code page."""
    with contextlib.suppress(BrokenPipeError):
        sys.stdout.buffer.write(document.encode("utf-8"))
        sys.stdout.buffer.flush()


def _new(options: argparse.Namespace, say: Translator) -> int:
    text = starter_job(options.kind, say.lang)
    if options.file is None:
        _emit(text)
        return 0
    try:
        with options.file.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except FileExistsError:
        raise OutputError([Fault(message("cli.exists"), file=str(options.file))]) from None
    except OSError as error:
        cause = message("fault.unwritable", reason=error.strerror)
        raise OutputError([Fault(cause, file=str(options.file))]) from None
    _show([say("cli.created", file=str(options.file))])
    return 0


def _check(options: argparse.Namespace, say: Translator) -> int:
    result = api.check(options.job)
    if options.json:
        _emit(result.to_json(options.lang or "ru"))
    else:
        table = terminal.check_table(result, say)
        _show([*table, "", *terminal.summary(result, result.warnings, say)])
    return 0 if result.ok else 1


def _build(options: argparse.Namespace, say: Translator) -> int:
    lang: Language = options.lang or "ru"
    built = api.build(options.job, options.out, only=options.only, lang=lang, force=options.force)
    written = say("cli.written", count=len(built.files), folder=options.out)
    _show([*terminal.summary(built.result, built.warnings, say), written])
    return 0 if built.ok else 1
