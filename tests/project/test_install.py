#!/usr/bin/python3
"""Installs what has been built, moves it elsewhere, and runs it from there."""
import gettext
import json
import os
import re
import subprocess
import sys
from pathlib import Path

from runner import main

ROOT = Path(__file__).resolve().parents[2]
APP_ID, BUILD, PREFIX = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
LANGUAGES = (ROOT / "po/LINGUAS").read_text().split()


def install():
    # Through links, so that the log of a real install stays, which "ninja uninstall" reads.
    Path("build/meson-logs").mkdir(parents=True)
    for entry in BUILD.iterdir():
        if entry.name != "meson-logs":
            Path("build", entry.name).symlink_to(entry)
    subprocess.run(["meson", "install", "-C", "build", "--no-rebuild", "--quiet", "--destdir",
                    Path("staged").resolve()], stdout=sys.stderr, check=True)
    return Path("staged", *PREFIX.parts[1:]).rename("moved here").resolve()


def run(program, *words, code=0, **settings):
    """With no display, and none of the system's schemas."""
    env = {name: os.environ[name] for name in ("LC_ALL", "LOCPATH", "G_DEBUG")}
    env.update(HOME=os.getcwd(), XDG_DATA_DIRS=os.getcwd(), **settings)
    done = subprocess.run([program, *words], capture_output=True, encoding="utf-8", env=env)
    assert done.returncode == code, done.stderr
    return done.stdout + done.stderr


def test_files():
    prefix = install()
    assert {str(path.relative_to(prefix)) for path in prefix.rglob("*") if path.is_file()} == {
        "bin/handsoff",
        "bin/handsoff-cli",
        f"share/applications/{APP_ID}.desktop",
        "share/bash-completion/completions/handsoff-cli",
        f"share/glib-2.0/schemas/{APP_ID}.gschema.xml",
        "share/handsoff/gschemas.compiled",
        f"share/icons/hicolor/scalable/apps/{APP_ID}.svg",
        f"share/icons/hicolor/symbolic/apps/{APP_ID}-symbolic.svg",
        *(f"share/locale/{language}/LC_MESSAGES/handsoff.mo" for language in LANGUAGES),
        "share/man/man1/handsoff-cli.1",
        "share/man/man1/handsoff.1",
        f"share/metainfo/{APP_ID}.metainfo.xml",
        f"share/mime/packages/{APP_ID}.xml",
    }


def test_programs():
    prefix = install()
    report = json.loads(run(prefix / "bin/handsoff-cli", "solve", "--example=cart-pole", "--json"))
    assert round(report["cost"], 4) == 6.4204
    # Without its schema it would stop before it looks for the example, with status 1.
    assert "cart-pole" in run(prefix / "bin/handsoff", "--example=none", code=2)


def test_languages():
    prefix, english = install(), "Print the version"
    for language in LANGUAGES:
        wanted = gettext.translation("handsoff", prefix / "share/locale", [language])
        assert wanted.gettext(english) != english
        for program in (prefix / "bin").iterdir():
            assert wanted.gettext(english) in run(program, "--help", LANGUAGE=language)


def test_man_page_of_the_window():
    prefix = install()
    usage = run(prefix / "bin/handsoff", "--help", LC_ALL="C.UTF-8")
    page = (prefix / "share/man/man1/handsoff.1").read_text().replace("\\-", "-")
    option = r"--[a-z]+(?![\w-])"  # but not GApplication's, such as --help-all
    assert set(re.findall(option, page)) == set(re.findall(option, usage))


if __name__ == "__main__":
    main(globals())
