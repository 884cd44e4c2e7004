"""What each subcommand does. Only results go to standard output."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bridgeapp.cli.display import require_display
from bridgeapp.cli.listing import as_json, as_text, trace_json, trace_text
from bridgeapp.cli.outputs import check_output
from bridgeapp.cli.progress import progress_bar
from bridgeapp.files import export as exports
from bridgeapp.files.disk import read_text
from bridgeapp.files.project import check, dumps, example_text, load, save_text
from bridgeapp.report import write_report
from bridgeapp.templates import new_bridge
from solver import analysis
from solver.errors import ProjectError, refuse


@contextmanager
def _solved(path: Path, output: Path | None = None) -> Iterator[analysis.Results]:
    """Results are lazy, so the progress bar and the naming of the file last as long as they are in use."""
    project = load(path)
    try:
        with progress_bar(sys.stderr) as progress:
            yield analysis.analyse(project, progress)
    except ProjectError as error:
        raise (error if error.problems[0].place == str(output) else error.in_file(path)) from None


def _print(text: str) -> None:
    try:
        print(text, flush=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes it once more at exit
        raise refuse("standard output", f"it cannot be written ({error.strerror})", "Send it elsewhere.") from None


def _tell(notes: tuple[str, ...], written: Path | None = None) -> int:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
    if written:
        print(f"Wrote {written}", file=sys.stderr)
    return 0


def open_window(options: Namespace) -> int:
    if options.example:
        example_text(options.example)
    if options.screenshot:
        check_output(options.screenshot, (".png",), options.file)
        if options.file:
            load(options.file)
    require_display()
    from bridgeapp.gui.app import run

    try:
        return run(options.file, screenshot=options.screenshot, example=options.example)
    except ProjectError as error:
        named = not options.file or error.problems[0].place in (str(options.file), str(options.screenshot))
        raise (error if named else error.in_file(options.file)) from None


def example(options: Namespace) -> int:
    return _write_project(example_text(options.name), options)


def new(options: Namespace) -> int:
    keys = {key: getattr(options, key) for key in ("kind", "use", "spans", "width", "skew", "annex")}
    return _write_project(dumps(new_bridge(name=options.output.stem, **keys)), options)


def _write_project(text: str, options: Namespace) -> int:
    path = options.output
    check_output(path)
    if path.exists() and not options.force and read_text(path) != text:
        raise refuse(str(path), "it exists and has other contents", "Choose another name, or add --force.")
    save_text(text, path)
    return _tell((), path)


def analyse(options: Namespace) -> int:
    with _solved(options.file) as results:
        text = json.dumps(as_json(results), indent=2, allow_nan=False) if options.json else as_text(results)
        notes = () if options.json else results.notes
    _print(text)
    if options.json and not results.project.probes:
        notes = ("The project has no [[probes]]. Add some, or leave out --json to get the peaks.",)
    return _tell(notes)


def trace(options: Namespace) -> int:
    check_output(options.output, (), options.file)
    with _solved(options.file, options.output) as results:
        project = results.project
        if any(case.name == options.name for case in project.load_cases):
            raise refuse(f'load_cases["{options.name}"]', "the project has this case already", "Give another --name.")
        found = results.probe(options.probe).envelope(options.action, options.effect).trace(options.side)
        project = project.replace(load_cases=[*project.load_cases, found.load_case(options.name)])
        check(project)
        save_text(dumps(project, like=read_text(options.file)), options.output)
        notes = results.notes
    _print(json.dumps(trace_json(found), indent=2) if options.json else trace_text(options.probe, found))
    return _tell(notes, options.output)


def report(options: Namespace) -> int:
    check_output(options.output, (".pdf",), options.file)
    with _solved(options.file, options.output) as results:
        write_report(results, options.output, results.progress)
    return _tell(results.notes, options.output)


def export(options: Namespace) -> int:
    check_output(options.output, exports.SUFFIXES, options.file)
    with _solved(options.file, options.output) as results:
        exports.export(results, options.output, slab=options.slab)
    return _tell(results.notes, options.output)
