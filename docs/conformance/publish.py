#!/usr/bin/env python3
"""Checks each library in findings.ini and writes ../conformance.md, with its scenes and images.

A failure that findings.ini does not explain stops the script. Writing needs Pillow.
"""

# mypy: disable-error-code=import

from __future__ import annotations

import argparse
import configparser
import json
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
SKIPPED = 77
CONVENTIONS = ["pixel-center", "fill-rule", "subpixel-bits", "rounding", "shading", "depth-bits"]
MARKS = {"pass": "pass", "skip": "–"}
Json = dict[str, Any]


@dataclass
class Finding:
    title: str
    properties: list[str]
    """Those that it explains. The first is the one shown, and it must fail."""
    text: str

    @property
    def anchor(self) -> str:
        return "".join(c for c in self.title.lower().replace(" ", "-") if c.isalnum() or c == "-")


@dataclass
class Library:
    name: str
    versions: list[str]
    findings: list[Finding]


@dataclass
class Run:
    folder: Path
    subject: Json

    @property
    def failures(self) -> dict[str, Json]:
        return {p["name"]: p["failure"] for p in self.subject["properties"] if "failure" in p}


def read_libraries() -> tuple[str, list[Library]]:
    """The page's opening text, and the libraries."""
    ini = configparser.ConfigParser(interpolation=None)
    ini.read_string((HERE / "findings.ini").read_text(encoding="utf-8"))
    libraries: dict[str, Library] = {}
    for title in ini.sections():
        section = ini[title]
        if "version" in section:
            versions = [v.strip() for v in section["version"].split(",")]
            libraries[title] = Library(title, versions, [])
        elif title != "page":
            finding = Finding(title, section["properties"].split(), section["text"])
            libraries[title.split()[0]].findings.append(finding)
    return ini["page"]["text"], list(libraries.values())


def check(command: Path, folder: Path, *arguments: str) -> Run:
    done = subprocess.run(
        [str(command), "check", *arguments, "--out", str(folder)], capture_output=True, text=True
    )
    if done.returncode not in (0, 1):
        print(done.stderr, end="", file=sys.stderr)
        sys.exit(SKIPPED if "not built" in done.stderr else 2)
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    return Run(folder, results["subjects"][0])


def require_settled(library: Library, run: Run) -> None:
    if not all(version in run.subject["description"] for version in library.versions):
        print(f"findings.ini is for {', '.join(library.versions)}: {run.subject['description']}")
        sys.exit(SKIPPED)
    explained = {name for finding in library.findings for name in finding.properties}
    problems = [f"{name} fails, unexplained" for name in run.failures if name not in explained]
    for finding in library.findings:
        shown = finding.properties[0]
        if shown not in run.failures:
            problems.append(f"{shown} no longer fails")
        elif run.failures[shown]["triangles"] > 2:
            problems.append(f"{shown} needs more than 2 triangles")
    if problems:
        sys.exit(f"{library.name}: {'; '.join(problems)}")


def table(rows: list[list[str]]) -> str:
    head, *body = (f"| {' | '.join(row)} |" for row in rows)
    return "\n".join([head, "|---" * len(rows[0]) + "|", *body])


def is_partial(result: Json) -> bool:
    return bool(result["status"] == "pass" and ("limits" in result or "left_out" in result))


def partial_passes(runs: list[tuple[Library, Run]]) -> str:
    rows = [["subject", "judged in part"]]
    for library, run in runs:
        limits = [
            f"`{result['name']}`: {result.get('limits', 'without its slowest cases')}"
            for result in run.subject["properties"]
            if is_partial(result)
        ]
        if limits:
            rows.append([f"`{library.name}`", "; ".join(limits)])
    return table(rows)


def matrix(runs: list[tuple[Library, Run]]) -> str:
    def cell(library: Library, result: Json) -> str:
        if result["status"] in MARKS:
            return MARKS[result["status"]] + ("\\*" if is_partial(result) else "")
        finding = next(f for f in library.findings if result["name"] in f.properties)
        return f"[**fail**](#{finding.anchor})"

    rows = [["property", *(library.name for library, _ in runs)]]
    by_name = [{result["name"]: result for result in run.subject["properties"]} for _, run in runs]
    for name in dict.fromkeys(name for results in by_name for name in results):
        cells = (
            cell(library, results.get(name, {"status": "skip"}))
            for (library, _), results in zip(runs, by_name)
        )
        rows.append([f"`{name}`", *cells])
    return table(rows)


def contracts(runs: list[tuple[Library, Run]]) -> str:
    def cell(subject: Json, key: str) -> str:
        form = {"declared": "**{}**", "probed": "{}", "closest": "≈ {}"}
        source = subject["contract_sources"].get(key)
        return form[source].format(subject["contract"][key]) if source in form else "–"

    rows = [["subject", "version", *CONVENTIONS]]
    for library, run in runs:
        cells = (cell(run.subject, key) for key in CONVENTIONS)
        rows.append([f"`{library.name}`", run.subject["description"], *cells])
    return table(rows)


def publish_finding(library: Library, finding: Finding, run: Run) -> str:
    from PIL import Image

    shown = finding.properties[0]
    failure = run.failures[shown]
    stem = f"{library.name}-{shown}"
    scene = Path(shutil.copyfile(run.folder / failure["scene"], HERE / f"{stem}.scene"))
    image = Image.open(run.folder / failure["image"]).convert("RGB")
    image.quantize(64, Image.FASTOCTREE).save(HERE / f"{stem}.png", optimize=True)
    return (
        f"### {finding.title}\n\n{finding.text}\n\n> {failure['message']}\n\n"
        f"```\n{scene.read_text(encoding='utf-8')}```\n\n"
        f"![Expected, actual and difference](conformance/{stem}.png)\n\n"
        f"`rastercheck replay {library.name} docs/conformance/{stem}.scene --property {shown}`"
    )


def publish(command: Path, scratch: Path, opening: str, libraries: list[Library]) -> None:
    def settled_run(library: Library) -> tuple[Library, Run]:
        run = check(command, scratch / library.name, library.name)
        require_settled(library, run)
        return library, run

    with ThreadPoolExecutor(len(libraries)) as pool:
        runs = list(pool.map(settled_run, libraries))
    parts = [
        f"# Conformance of real rasterizers\n\n{opening}",
        "## Results\n\nA dash is a property that was skipped or does not apply, and a star one "
        "that was "
        f"[judged in part](contract.md#when-nothing-fits).\n\n{matrix(runs)}",
        partial_passes(runs),
        "## Versions and contracts\n\nBold values are declared by the adapter and the others are "
        f"probed. ≈ marks the closest where none fits exactly.\n\n{contracts(runs)}",
        "## Findings",
    ]
    for old in [*HERE.glob("*.png"), *HERE.glob("*.scene")]:
        old.unlink()
    parts += [publish_finding(library, f, run) for library, run in runs for f in library.findings]
    HERE.with_suffix(".md").write_text("\n\n".join(parts) + "\n", encoding="utf-8")


def main() -> None:
    opening, libraries = read_libraries()
    by_name = {library.name: library for library in libraries}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--command", type=Path, default=HERE.parents[1] / "build/bin/rastercheck")
    parser.add_argument("--verify", choices=by_name, help="check one library and write nothing")
    options = parser.parse_args()
    if not options.command.is_file():
        parser.error(f"{options.command} is not built")
    with tempfile.TemporaryDirectory() as scratch:
        if options.verify:
            run = check(options.command, Path(scratch), options.verify, "--jobs", "1")
            require_settled(by_name[options.verify], run)
        else:
            publish(options.command, Path(scratch), opening, libraries)


if __name__ == "__main__":
    main()
