"""Runs the test_ functions of a script, each in an empty folder, and prints TAP."""
import os
import tempfile
import traceback


class Skip(Exception):
    pass


def main(names):
    tests = {name: test for name, test in names.items() if name.startswith("test_")}
    print(f"1..{len(tests)}")
    for number, (name, test) in enumerate(tests.items(), 1):
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                test()
                print(f"ok {number} {name}", flush=True)
            except Skip as reason:
                print(f"ok {number} {name} # SKIP {reason}", flush=True)
            except Exception:
                traceback.print_exc()
                print(f"not ok {number} {name}", flush=True)
            os.chdir("/")
