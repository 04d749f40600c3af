"""Prints the closing line of .ci/run, and exits 1 if anything failed.

A test case that passes counts once, however many builds ran it. Every failure counts, and so does a
stage that fails with no test case to blame.
"""
import json
import re
import sys
from pathlib import Path

BUILD_OF_STAGE = {"tests": "plain", "address": "address", "thread": "thread"}


def count_meson(log: Path) -> tuple[int, int, int]:
    """Returns the cases that passed, failed and were skipped."""
    passed = failed = skipped = 0
    for line in log.read_text(errors="replace").split("\n")[:-1] if log.exists() else []:
        test = json.loads(line)
        output = test.get("stdout") or ""
        oks = re.findall(r"^ok\b.*", output, re.MULTILINE)
        skips = sum("# SKIP" in ok.upper() for ok in oks)
        passed += len(oks) - skips if oks else test["result"] == "OK"
        skipped += skips if oks else test["result"] == "SKIP"
        if test["result"] not in ("OK", "SKIP"):
            failed += max(1, len(re.findall(r"^not ok\b", output, re.MULTILINE)))
    return passed, failed, skipped


def count_stage(root: Path, log: Path) -> tuple[int, int, int]:
    """Returns the cases that passed, failed and were skipped."""
    if log.stem in BUILD_OF_STAGE:
        counts = count_meson(root / BUILD_OF_STAGE[log.stem] / "meson-logs" / "testlog.json")
        return counts if log.stem == "tests" else (0, counts[1], 0)
    closing = re.search(r"(\d+) passed, (\d+) failed", log.read_text(errors="replace"))
    if closing and log.stem.startswith("shared-"):
        return int(closing[1]), int(closing[2]), 0
    return 0, 0, 0


def main(root: Path) -> int:
    passed = failed = skipped = 0
    for log in (root / "logs").glob("*.log"):
        counts = count_stage(root, log)
        passed += counts[0]
        failed += max(counts[1], log.with_suffix(".failed").exists())
        skipped += counts[2]
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
