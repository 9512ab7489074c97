"""Times whole processes against references in the same run. Exits 1 if a target is missed.

    python benchmarks/run.py [ROUNDS]

The commands take turns, and each ratio is the median over the rounds.
"""

import compileall
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

HERE = Path(__file__).resolve().parent
JOB = HERE.parent / "samples" / "truss-24m.toml"
KMDRAFT = (sys.executable, "-m", "plugin")  # what the kmdraft command runs
REFERENCE = (sys.executable, HERE / "reference_processes.py")

Command = tuple[str | Path, ...]


def seconds(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def peak_megabytes(command: Command) -> float:
    """Resident memory, sampled every 5 ms."""
    peak = 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            try:
                peak = max(peak, process.memory_info().rss)
            except psutil.NoSuchProcess:
                break
            time.sleep(0.005)
    return peak / 1e6


def compared(ours: Command, theirs: Command, rounds: int) -> tuple[float, str]:
    pairs = [(seconds(ours), seconds(theirs)) for _ in range(rounds + 1)][1:]
    mine, other = (statistics.median(times) for times in zip(*pairs, strict=True))
    return statistics.median(a / b for a, b in pairs), f"({mine:.2f} s against {other:.2f} s)"


def main(rounds: int) -> int:
    # pip compiles what it installs; a checkout must not be timed compiling itself.
    for package in ("design", "drawing", "ifc_export", "plugin"):
        compileall.compile_dir(HERE.parent / package, quiet=1)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        out, build = scratch / "out", (*KMDRAFT, "build", JOB, "-o", scratch / "out")
        memory = peak_megabytes(build)
        solve, resave = (
            (*REFERENCE, "solve", out / "result.json"),
            (*REFERENCE, "resave", out, scratch),
        )
        rows = [
            ("check / anaStruct", 0.75, *compared((*KMDRAFT, "check", JOB), solve, rounds)),
            (
                "build --only dxf,ifc / re-save",
                2,
                *compared((*build, "--only", "dxf,ifc"), resave, rounds),
            ),
            ("peak memory of a full build, MB", 300, memory, ""),
        ]
    for title, target, value, detail in rows:
        verdict = "ok" if value <= target else "MISSED"
        print(f"{title:34}{value:8.2f}  target {target:<5g}{verdict} {detail}")
    return int(any(value > target for _, target, value, _ in rows))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 5))
