#!/usr/bin/env python3
"""Measures the ratios in docs/performance.md, side by side, and prints them as Markdown.

The exit status is 1 if a target is missed, and 2 if a measurement could not be made.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Callable, NoReturn

PIGLIT_TRIANGLES = 5000
MOST_MEGABYTES = 200


def give_up(message: str) -> NoReturn:
    print(f"run.py: {message}", file=sys.stderr)
    sys.exit(2)


def timed(command: list[str], **environment: str) -> float:
    start = time.perf_counter()
    ran = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True,
                         check=False)
    if ran.returncode != 0:
        give_up(f"{' '.join(command)} ended with {ran.returncode}:\n{ran.stdout}{ran.stderr}")
    return time.perf_counter() - start


def cost(command: list[str], status: int = 0) -> tuple[float, float]:
    """Processor seconds with the workers', and the peak megabytes of any one process."""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as run:
        _, ended, usage = os.wait4(run.pid, 0)
    if os.waitstatus_to_exitcode(ended) != status:
        give_up(f"{' '.join(command)} did not end with {status}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def frame_scene(cells: int, side: int) -> str:
    """A canvas that is covered by a jittered grid of coloured quads."""
    dice = random.Random(1)

    def place(line: int) -> float:
        jitter = 0 if line in (0, cells) else dice.uniform(-0.24, 0.24)
        return round((line + jitter) * side / cells * 16) / 16

    lines = [f"canvas {side} {side}"]
    lines += [f"vertex {place(x)} {place(y)} color #{dice.getrandbits(24):06x}"
              for y in range(cells + 1) for x in range(cells + 1)]
    for above in (y * (cells + 1) + x for y in range(cells) for x in range(cells)):
        below = above + cells + 1
        lines += [f"triangle {above} {above + 1} {below + 1}",
                  f"triangle {above} {below + 1} {below}"]
    return "\n".join(lines)


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text(encoding="utf-8").splitlines()
    return next((line.split(": ")[1] for line in lines if line.startswith("model name")), "unknown")


def resident_megabytes(pid: int) -> float:
    lines = Path(f"/proc/{pid}/status").read_text(encoding="utf-8").splitlines()
    return sum(int(line.split()[1]) for line in lines if line.startswith("VmRSS")) / 1024


class Bench:
    def __init__(self, options: argparse.Namespace, out: Path) -> None:
        self.options = options
        self.out = out

    def check(self, subject: str, *options: str) -> list[str]:
        return [f"{self.options.build}/bin/rastercheck", "check", subject, "--out", str(self.out),
                *options]

    def piglit_rate(self) -> float:
        folder = self.options.piglit
        program = folder / "bin/triangle-rasterization"
        if not program.exists():
            give_up(f"there is no {program}; docs/performance.md says how to get it")
        return PIGLIT_TRIANGLES / timed(
            [str(program), "-auto", "-fbo", "-count", str(PIGLIT_TRIANGLES)],
            PIGLIT_PLATFORM="surfaceless_egl", LIBGL_ALWAYS_SOFTWARE="1",
            LD_LIBRARY_PATH=str(folder / "lib"))

    def coverage_rate(self, subject: str, cases: int, jobs: int) -> float:
        seconds = timed(self.check(subject, "-p", "coverage", f"--cases={cases}", f"-j{jobs}"))
        results = json.loads((self.out / "results.json").read_text(encoding="utf-8"))
        return float(results["subjects"][0]["properties"][0]["triangles"]) / seconds

    def harness(self) -> bool:
        """Each round measures everything once, so that a slow spell of the machine hits all."""
        trials: dict[str, Callable[[], float]] = {
            "piglit": self.piglit_rate,
            "opengl": lambda: self.coverage_rate("opengl", 60_000, 1),
            "one": lambda: self.coverage_rate("fixed-point", 1_000_000, 1),
            "two": lambda: self.coverage_rate("fixed-point", 1_000_000, 2),
            "default": lambda: timed(self.check("fixed-point", "-j1")),
        }
        rounds = [{name: trial() for name, trial in trials.items()}
                  for _ in range(self.options.rounds)]
        got = {name: statistics.median(each[name] for each in rounds) for name in trials}
        piglit_seconds = PIGLIT_TRIANGLES / got["piglit"]
        rows = [
            ("`opengl`, one worker", f"{got['opengl']:,.0f}", got["opengl"] / got["piglit"],
             "piglit", 10),
            ("`fixed-point`, one worker", f"{got['one']:,.0f}", got["one"] / got["piglit"],
             "piglit", 500),
            ("`fixed-point`, two workers", f"{got['two']:,.0f}", got["two"] / got["one"],
             "one worker", 1.8),
            ("default `check fixed-point`, one worker", f"({got['default']:.2f} s)",
             piglit_seconds / got["default"], "as fast as piglit's run", 1),
        ]
        print("| run | triangles a second | ratio | target |\n|---|--:|---|--:|")
        print(f"| piglit ({piglit_seconds:.2f} s) | {got['piglit']:,.0f} | | |")
        for title, figure, ratio, base, target in rows:
            print(f"| {title} | {figure} | {ratio:,.{0 if ratio > 10 else 2}f}× {base} | "
                  f"{target}×{'' if ratio >= target else ', MISSED'} |")
        return all(ratio >= target for _, _, ratio, _, target in rows)

    def scenes(self) -> bool:
        def on_frame(verb: str, cells: int, side: int) -> list[str]:
            scene = self.out / f"{cells}-{side}.scene"
            scene.write_text(frame_scene(cells, side), encoding="ascii")
            out = self.out / ("frame.png" if verb == "render" else "replay")
            return [f"{self.options.build}/bin/rastercheck", verb, "fixed-point", str(scene),
                    "--out", str(out)]

        faulty = f"{self.options.build}/mutants/horizontals-inverted.so"
        # Each has its command, its exit status, the row that it is held to and the most times that.
        trials = [
            ("`render` of 9,800 triangles on 1024²", on_frame("render", 70, 1024), 0, 0, 1),
            ("`replay` of that frame", on_frame("replay", 70, 1024), 0, 0, 15),
            ("`replay` of ten times the triangles", on_frame("replay", 221, 1024), 0, 1, 10),
            ("`replay` of ten times the area", on_frame("replay", 70, 3238), 0, 1, 10),
            ("default `check` of `fixed-point`", self.check("fixed-point", "-j1"), 0, 4, 1),
            ("default `check` of a mutant", self.check(faulty, "-j1"), 1, 4, 3),
        ]
        rounds = [[cost(command, status) for _, command, status, _, _ in trials]
                  for _ in range(self.options.rounds)]
        got = [[statistics.median(each[row][column] for each in rounds) for column in (0, 1)]
               for row in range(len(trials))]
        print("| run | processor time, s | peak MB | ratios |\n|---|--:|--:|---|")
        met = True
        for (title, _, _, base, most), (seconds, megabytes) in zip(trials, got):
            ratios = seconds / got[base][0], megabytes / got[base][1]
            met = met and max(ratios) <= most
            print(f"| {title} | {seconds:.2f} | {megabytes:.0f} | {ratios[0]:.1f}× and "
                  f"{ratios[1]:.1f}× row {base + 1}{'' if max(ratios) <= most else ', MISSED'} |")
        return met

    def program(self, name: str, *arguments: str) -> bool:
        path = self.options.build / "tests/bench" / name
        if not path.exists():
            give_up(f"there is no {path}; ./run test builds it")
        sys.stdout.flush()
        status = subprocess.run([path, *arguments], check=False).returncode
        if status not in (0, 1):
            give_up(f"{name} ended with {status}")
        return status == 0

    def stages(self) -> bool:
        return self.program("harness_bench")

    def tiled(self) -> bool:
        options = ["--benchmark_min_time=0.1", f"--benchmark_repetitions={self.options.rounds}",
                   "--benchmark_enable_random_interleaving=true"]
        counts = sorted({1, len(os.sched_getaffinity(0))})
        return all([self.program("tiled_bench", str(threads), *options) for threads in counts])

    def exhaustive(self) -> bool:
        seconds = timed(self.check("fixed-point", "--exhaustive", "-j1"))
        print(f"`check fixed-point --exhaustive` with one worker: {seconds:.1f} s")
        return True

    def memory(self) -> bool:
        """Flat means that the peak of the last third is within a tenth of that of the first."""
        command = self.check("fixed-point", "-j1", f"--time={self.options.minutes}m")
        samples = []
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as run:
            while run.poll() is None:
                time.sleep(0.2)
                try:
                    children = Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text("ascii")
                    workers = [resident_megabytes(int(pid)) for pid in children.split()]
                    samples.append((resident_megabytes(run.pid), max(workers, default=0)))
                except OSError:
                    pass  # A process ended between two reads.
        if run.returncode != 0 or len(samples) < 3:
            give_up(f"{' '.join(command)} ended with {run.returncode}")
        third = len(samples) // 3
        print("| process | peak MB, first third | last third |\n|---|--:|--:|")
        flat = True
        for column, name in enumerate(["harness", "worker"]):
            early = max(sample[column] for sample in samples[:third])
            late = max(sample[column] for sample in samples[-third:])
            print(f"| {name} | {early:.0f} | {late:.0f} |")
            flat = flat and late <= min(1.1 * early, MOST_MEGABYTES)
        return flat


def main() -> int:
    parts = ["harness", "scenes", "stages", "exhaustive", "tiled", "memory"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"any of {', '.join(parts)} (default: all but memory)")
    parser.add_argument("--build", type=Path, metavar="DIR", help="the build folder",
                        default=Path(__file__).resolve().parents[2] / "build")
    parser.add_argument("--piglit", type=Path, metavar="DIR", help="holds piglit's bin and lib",
                        default=Path(f"/usr/lib/{os.uname().machine}-linux-gnu/piglit"))
    parser.add_argument("--rounds", type=int, default=5, metavar="N",
                        help="figures are the median of this many (default: 5)")
    parser.add_argument("--minutes", type=float, default=10, metavar="N",
                        help="the length of the memory run (default: 10)")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"unknown part {unknown.pop()!r}")

    print(f"{processor()}, {len(os.sched_getaffinity(0))} cores")
    met = True
    with TemporaryDirectory() as out:
        for part in options.parts or parts[:-1]:
            print(f"\n## {part}\n")
            met = getattr(Bench(options, Path(out)), part)() and met
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
