#!/usr/bin/python3
"""Validates the desktop files, the packaging and the translations. Prints TAP."""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
APP_ID, VERSION = sys.argv[1:3]
DESKTOP, METAINFO, MIME = map(Path, sys.argv[3:6])


def run(*command, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def test_desktop_file():
    assert run("desktop-file-validate", DESKTOP) == ""
    assert f"\nIcon={APP_ID}\n" in DESKTOP.read_text()


def test_metainfo():
    run("appstreamcli", "validate", "--no-net", METAINFO)
    assert ElementTree.parse(METAINFO).find("releases/release").get("version") == VERSION


def test_mime_type():
    with tempfile.TemporaryDirectory() as data:
        packages = Path(data, "mime", "packages")
        packages.mkdir(parents=True)
        shutil.copy(MIME, packages)
        run("update-mime-database", packages.parent, env={**os.environ, "XDG_DATA_HOME": data})
        globs = Path(data, "mime", "globs2").read_text()
    mime_type = re.search(r":(.*):\*\.handsoff$", globs, re.MULTILINE)[1]
    assert f"MimeType={mime_type};" in DESKTOP.read_text()
    assert ElementTree.parse(METAINFO).findtext("provides/mediatype") == mime_type


def test_man_pages():
    pages = sorted(ROOT.glob("data/*.1"))
    assert pages
    for page in pages:
        assert run("groff", "-man", "-k", "-t", "-Tutf8", "-ww", "-z", page) == ""


def test_debian_version():
    assert (ROOT / "debian/changelog").read_text().startswith(f"handsoff ({VERSION}) ")


def test_flatpak_manifest():
    manifest = json.loads((ROOT / "flatpak/handsoff.json").read_text())
    assert manifest["id"] == APP_ID
    assert not re.search("filesystem|network", " ".join(manifest["finish-args"]))
    for module in manifest["modules"][:-1]:
        for source in module["sources"]:
            assert re.fullmatch("[0-9a-f]{40}|[0-9a-f]{64}",
                                source.get("sha256") or source["commit"])


def test_potfiles():
    wanted = set(run(ROOT / "build-aux/list-translatable").split())
    listed = set((ROOT / "po/POTFILES").read_text().split())
    assert wanted == listed, f"Run build-aux/update-translations, for {sorted(wanted ^ listed)}"


def test_catalogues():
    catalogues = sorted(ROOT.glob("po/*.po"))
    assert [path.stem for path in catalogues] == (ROOT / "po/LINGUAS").read_text().split()
    for catalogue in catalogues:
        run("msgfmt", "--check", "--output-file=/dev/null", catalogue)
        run("msgcmp", catalogue, ROOT / "po/handsoff.pot")


def main():
    tests = {name: test for name, test in globals().items() if name.startswith("test_")}
    print(f"1..{len(tests)}")
    for number, (name, test) in enumerate(tests.items(), 1):
        try:
            test()
            print(f"ok {number} {name}")
        except (AssertionError, OSError):
            traceback.print_exc()
            print(f"not ok {number} {name}")


if __name__ == "__main__":
    main()
