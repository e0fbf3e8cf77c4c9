"""Plays a GitHub workflow in the current folder, and exits with 1 if a job fails.

usage: play_workflow.py WORKFLOW PROJECT BUILD

Shell steps run as written. The three actions are imitated by copying folders, and the checkout of
rastercheck by the existing BUILD. Any other action or expression is an error.
"""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

ARTIFACTS = Path("artifacts").resolve()


def expand(text, context):
    return re.sub(r"\$\{\{ (.*?) \}\}", lambda match: str(context[match[1]]), str(text))


def imitate(action, inputs, folder):
    path = folder / inputs.get("path", ".")
    if action == "actions/checkout@v5" and "repository" in inputs:
        path.mkdir()
        (path / "build").symlink_to(sys.argv[3])
        (path / "run").write_text('#!/bin/sh\ntest "$*" = build\n')
        (path / "run").chmod(0o755)
    elif action == "actions/checkout@v5":
        shutil.copytree(sys.argv[2], path, dirs_exist_ok=True)
    elif action == "actions/upload-artifact@v6":
        shutil.copytree(path, ARTIFACTS / inputs["name"])
    elif action == "actions/download-artifact@v7":
        for artifact in ARTIFACTS.glob(inputs["pattern"]):
            shutil.copytree(artifact, path / artifact.name)
    else:
        raise ValueError(action)


def play(job, context, variables, folder):
    folder.mkdir()
    passed = True
    for step in job["steps"]:
        if not passed and step.get("if") != "${{ !cancelled() }}":
            continue
        given = step.get("with", step.get("env", {}))
        inputs = {key: expand(value, context) for key, value in given.items()}
        if "uses" in step:
            imitate(step["uses"], inputs, folder)
        else:
            command = ["bash", "-eo", "pipefail", "-c", expand(step["run"], context)]
            ran = subprocess.run(command, cwd=folder, env=variables | inputs, check=False)
            passed = passed and ran.returncode == 0
    return passed


def main():
    workflow = yaml.safe_load(Path(sys.argv[1]).read_text())
    variables = os.environ | workflow["env"]
    variables["GITHUB_STEP_SUMMARY"] = str(Path("step-summary.md").resolve())
    context = {f"env.{name}": value for name, value in workflow["env"].items()}
    outcomes = []
    for name, job in workflow["jobs"].items():
        shards = job["strategy"]["matrix"]["shard"] if "strategy" in job else [1]
        for shard in shards:
            matrix = {"matrix.shard": shard, "strategy.job-total": len(shards)}
            outcomes.append(play(job, context | matrix, variables, Path(f"{name}-{shard}")))
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
