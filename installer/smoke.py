"""Use installed programs as a field office would, with an empty environment, and check the results.

It needs only the standard library, so that nothing it imports can stand in for what they lack.
"""

import argparse
import csv
import json
import os
import struct
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

TOLERANCE = 1e-4


def check(condition: object, claim: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {claim}")
    print(f"ok: {claim}", flush=True)


class Programs:
    def __init__(self, folder: Path, work: Path) -> None:
        self.folder, self.work = folder, work
        self.environment = {"JOE_DESKTOP_HOME": str(work / "home")}
        if sys.platform == "win32":  # Windows cannot start a program without these.
            self.environment |= {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP")}
        if sys.platform == "linux":
            screen = {n: os.environ[n] for n in ("DISPLAY", "XAUTHORITY") if n in os.environ}
            self.environment |= screen or {"QT_QPA_PLATFORM": "offscreen"}

    def run(self, name: str, *arguments: object, status: int = 0, **variables: str) -> str:
        command = [str(self.folder / name), *map(str, arguments)]
        ended = subprocess.run(
            command,
            cwd=self.work,
            env=self.environment | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=600,
        )
        complaints = ended.stderr.decode(errors="replace")
        if ended.returncode != status or "Traceback" in complaints:
            sys.exit(f"FAILED with status {ended.returncode}: {command}\n{complaints}")
        return ended.stdout.decode("utf-8-sig")


def table(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(text.splitlines()))


def sheet(workbook: Path, name: str) -> list[dict[str, str | float]]:
    """A sheet's rows, each by column letter."""
    with zipfile.ZipFile(workbook) as archive:

        def part(path: str, tag: str) -> list[ElementTree.Element]:
            return ElementTree.fromstring(archive.read(f"xl/{path}.xml")).findall(f".//{{*}}{tag}")

        number = [entry.get("name") for entry in part("workbook", "sheet")].index(name) + 1
        has_words = "xl/sharedStrings.xml" in archive.namelist()
        words = ["".join(e.itertext()) for e in part("sharedStrings", "si")] if has_words else []
        rows = part(f"worksheets/sheet{number}", "row")

    def value(cell: ElementTree.Element) -> str | float:
        text, kind = "".join(cell.itertext()), cell.get("t", "n")
        return words[int(text)] if kind == "s" else float(text) if kind == "n" and text else text

    return [{cell.attrib["r"].rstrip("0123456789"): value(cell) for cell in row} for row in rows]


def risks(workbook: Path) -> list[float]:
    """The chances of dying out that took a projection: neither none nor certain."""
    rows = sheet(workbook, "Recovery details")
    heading = "Chance of dying out"
    columns = next({title: key for key, title in r.items()} for r in rows if heading in r.values())
    chances = [row.get(columns[heading]) for row in rows]
    return [chance for chance in chances if isinstance(chance, float) and 0 < chance < 1]


def check_window_and_exports(programs: Programs, source: str) -> None:
    work = programs.work
    programs.run("joe-desktop", source, "--screenshot", "fenêtre.png")
    picture = (work / "fenêtre.png").read_bytes()
    width, height = struct.unpack(">2I", picture[16:24])
    check(width >= 1000 and len(picture) > 40_000, f"the window shows {source}, {width}x{height}")
    for suffix, start in {".xlsx": b"PK", ".pdf": b"%PDF", ".gpkg": b"SQLite"}.items():
        if suffix == ".gpkg" and not source.endswith(".joe"):
            continue
        programs.run("joe-model", "run", source, "--draws", 500, "--out", f"résumé{suffix}")
        check((work / f"résumé{suffix}").read_bytes().startswith(start), f"it exports {suffix}")
    projected = risks(work / "résumé.xlsx")
    check(projected, f"the summary has {len(projected)} projected risks")
    check(not (work / "home" / "errors.log").exists(), "no error was logged")


def check_workbooks(programs: Programs, data: Path) -> None:
    expected = table((data / "expected.csv").read_text(encoding="utf-8-sig"))
    capacities = {row["location_id"]: float(row["capacity"]) for row in expected}
    # The workbooks hold no abundances, so these are made up.
    lines = ["id,reference_adults,current_adults", *(f"{key},200000,20000" for key in capacities)]
    (programs.work / "adults.csv").write_text("\n".join(lines), encoding="utf-8")
    programs.run(
        *("joe-model", "run", data / "response.xlsx", "--values", data / "magnitude.xlsx"),
        *("--boundaries", data / "boundaries.gpkg", "--watersheds", "adults.csv"),
        *("--species", "athabasca-rainbow", "--out", "Rivière 1.joe"),
    )
    with zipfile.ZipFile(programs.work / "Rivière 1.joe") as project:
        outlines = json.loads(project.read("boundaries.geojson"))["features"]
    check(len(outlines) == len(capacities), f"the project holds {len(outlines)} outlines")
    rows = table(programs.run("joe-model", "run", "Rivière 1.joe", "--draws", 0))
    found = {row["location_id"]: float(row["capacity"]) for row in rows}
    worst = max(abs(found[key] - capacity) for key, capacity in capacities.items())
    check(worst < TOLERANCE, f"capacities are within {worst:.1e} of expected.csv")
    check_window_and_exports(programs, "Rivière 1.joe")


def check_windows_table(programs: Programs) -> None:
    """As Excel saves a table in French: Windows-1252, semicolons and decimal commas."""
    first = table(programs.run("joe-model", "run", "example:westslope", "--draws", 0))[0]
    name = "Rivière de l’Œuf"
    lines = f"id;name;habitat_ha\r\n{first['location_id']};{name};12,5\r\n"
    (programs.work / "bassins.csv").write_bytes(lines.encode("cp1252"))
    options = ("--watersheds", "bassins.csv", "--draws", 0)
    rows = table(programs.run("joe-model", "run", "example:westslope", *options))
    check(rows[0]["name"] == name, "it reads a Windows-1252 table")


def check_locked_project(programs: Programs) -> None:
    def run(source: str, *options: str, passphrase: str = "ᓰᐲ d'été", status: int = 0) -> str:
        arguments = ("run", source, "--draws", 0, *options)
        return programs.run("joe-model", *arguments, status=status, JOE_PASSPHRASE=passphrase)

    run("example:westslope", "--lock", "--out", "fermé.joe")
    locked = (programs.work / "fermé.joe").read_bytes()
    check(locked.startswith(b"age-encryption.org/"), "it locks a project")
    check(run("fermé.joe") == run("example:westslope"), "the passphrase opens it whole")
    check(not run("fermé.joe", passphrase="wrong", status=2), "a wrong one shows nothing")
    check(not run("fermé.joe", passphrase="", status=2), "it waits for none with no keyboard")


def check_notices(folder: Path) -> None:
    text = "".join(path.read_text(encoding="utf-8") for path in folder.glob("*.txt"))
    carried = ["GEOS", "SpatiaLite", "FreeXL", "OpenSSL", "curl", "Material Design", "Noto Sans"]
    carried += ["HarfBuzz is licensed", "UNICODE LICENSE"]
    check(all(name in text for name in carried), "the notices name what is built in")
    for name in ("Python", "chardet", "pyrage", "xlrd", "xlsxwriter"):
        check(any((folder / name).rglob("LICENSE*")), f"they hold the licence of {name}")
    linked = (folder / "pyrage" / "rust-libraries.txt").read_text(encoding="utf-8")
    check("x25519-dalek" in linked, "they name what pyrage links")
    fonts = list(folder.parent.glob("_internal/joe_desktop/_resources/fonts/Noto*.ttf"))
    check(len(fonts) == 4, "it carries the fonts for every script")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the folder that holds the three programs")
    parser.add_argument("athabasca", type=Path, nargs="?", help="the CEMPRA Athabasca folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="Atelier d'été ") as work:
        programs = Programs(options.programs.resolve(), Path(work))
        if (programs.folder / "_internal").is_dir():
            check_notices(programs.folder / "licences")
        mvp = json.loads(programs.run("rpa-engine", "mvp", "westslope-cutthroat", "--json"))["mvp"]
        check(mvp > 0, f"the engine finds an MVP of {mvp} adults")
        check(
            json.loads(programs.run("rpa-engine", "assess", "silver-chub", "--json")), "it assesses"
        )
        whole = table(programs.run("joe-model", "basin", "example:westslope"))[-1]
        check(0 < float(whole["occupied"]) <= 8, "it projects a basin")
        plan = table(programs.run("joe-model", "plan", "example:athabasca", "--budget", 10**6))
        check(0 < sum(float(row["cost"]) for row in plan) <= 10**6, "it plans within a budget")
        check_windows_table(programs)
        check_locked_project(programs)
        check_window_and_exports(programs, "example:athabasca")
        if options.athabasca:
            check_workbooks(programs, options.athabasca.resolve())


if __name__ == "__main__":
    main()
