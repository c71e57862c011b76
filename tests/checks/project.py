"""Checks what holds for the whole tree: layers, cycles, schemas, generated pages, and the package. Takes the build folder."""
import graphlib
import json
import pathlib
import re
import subprocess
import sys
import tempfile

import jsonschema

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(sys.argv[1])
LAYERS = ["core", "devices", "ui", "app"]
DEVICE_FOLDERS = ["model", "module", "project", "meter", "simulator", "operation", "report", "monitoring", "actions", "session"]


def load(path):
    return json.loads(path.read_text("utf-8"))


def action_faults(source):
    """A procedure needs an Operation, and an edit needs the project or a module by reference. Neither program has them."""
    code = re.sub(r'//.*|"(?:\\.|[^"\\])*"', "", source)
    if re.search(r"\b(Operation|OperationPtr|WritePass)\b|\.claim\(|\btakeCommit\b", code):
        yield "holds a procedure"
    if re.search(r"(?<!const )\b(Project|BusSetup|ModuleSetup)&|\b(editModule|amend)\(|[dD]ocument(\(\))?\.edit\(", code):
        yield "edits the project"


def layer_problems():
    for trial in ["[](Operation& operation) {}", "[](ModuleSetup& setup) {}", "document().edit({}, change)"]:
        if not list(action_faults(trial)):
            yield f"the check of actions lets this pass: {trial}"
    descriptors = [load(path) for path in ROOT.glob("resources/descriptors/*.json")]
    models = [model["id"] for descriptor in descriptors for model in descriptor.get("models", [descriptor])]
    for level, layer in enumerate(LAYERS):
        for path in (ROOT / layer).rglob("*.[ch]*"):
            source = path.read_text("utf-8")
            for included in re.findall(r'#include "(\w+)/', source):
                if included not in LAYERS[: level + 1]:
                    yield f"{path} includes from {included}"
            if layer == "devices":
                below = DEVICE_FOLDERS[: DEVICE_FOLDERS.index(path.relative_to(ROOT).parts[1]) + 1]
                yield from (f"{path} includes from {other}" for other in set(re.findall(r'#include "devices/(\w+)/', source)) - set(below))
            if re.search(r"^\s*(static )?thread_local", source, re.M):
                yield f"{path} has a thread_local object, which MinGW destroys after it has freed it"
            if layer in ("core", "ui"):
                yield from (f"{path} names the {model}" for model in models if model in source)
            if layer == "ui" and re.search(r"[.>]exec\(\)|processEvents|sleep|[.>]transact\(", source):
                yield f"{path} blocks, or goes round the write gate"
            if layer in ("ui", "app"):
                yield from (f"{path} {fault}: that belongs in an action" for fault in action_faults(source))


def cycle_problems():
    """A layer's own folder counts as one of its folders."""
    uses = {}
    for layer in LAYERS:
        for path in (ROOT / layer).rglob("*.[ch]*"):
            folder = path.parent.relative_to(ROOT).as_posix()
            included = re.findall(r'#include "([\w/]+)/[\w.]+"', path.read_text("utf-8"))
            uses.setdefault(folder, set()).update(set(included) - {folder})
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "folders include each other: " + " → ".join(reversed(error.args[1]))


def ignored_keywords(rule, root):
    """What a schema asks for and our own validator would pass over."""
    source = (ROOT / "core/files/json_schema.cpp").read_text("utf-8")
    if not isinstance(rule, dict):
        yield f"the rule {rule}"
        return
    yield from set(rule) - set(re.findall(r'rule\["([$\w]+)"\]', source)) - {"$schema", "$id", "$defs", "description"}
    types = rule.get("type", [])
    yield from set([types] if isinstance(types, str) else types) - set(re.findall(r'type == "(\w+)"', source)) - {"number"}
    if "$ref" in rule and rule["$ref"] not in [f"#/$defs/{name}" for name in root.get("$defs", {})]:
        yield rule["$ref"]
    inner = [*rule.get("properties", {}).values(), *rule.get("$defs", {}).values(), rule.get("items"), rule.get("additionalProperties")]
    for one in inner:
        if one not in (None, True) and not (one is False and rule.get("additionalProperties") is False):
            yield from ignored_keywords(one, root)


def keyword_problems():
    trial = {"properties": {"a": {"items": {"minLength": 1, "type": "date", "$ref": "b"}}}}
    if sorted(ignored_keywords(trial, trial)) != ["b", "date", "minLength"]:
        yield "the check of keywords lets unknown ones pass"
    for path in ROOT.glob("resources/schemas/*.json"):
        yield from (f"{path.name} uses {word}, which JsonSchema ignores" for word in set(ignored_keywords(load(path), load(path))))


def schema_problems():
    """By a validator that is not ours, so that the schemas also serve editors."""
    stored = ROOT / "tests/stored"
    for name, paths in {
        "descriptor": [*ROOT.glob("resources/descriptors/*.json"), *stored.glob("*/descriptor.json")],
        "parameters": stored.glob("*/parameters.json"),
        "project-1": stored.glob("format-1/project.ferrule"),
        "project": stored.glob("format-[2-9]/project.ferrule"),
        "calibration": stored.glob("*/*calibration.json"),
        "workshop": stored.glob("*/workshop.json"),
        "meter": [*ROOT.glob("resources/meters/*.json"), *stored.glob("*/meter.json")],
        "owed": stored.glob("*/owed.json"),
        "module-report": stored.glob("*/module-report.json"),
    }.items():
        schema = load(ROOT / f"resources/schemas/{name}.schema.json")
        jsonschema.Draft7Validator.check_schema(schema)
        text = json.dumps(schema)
        if text.count('"pattern"') != len(re.findall(r'"title": "(id|key|number|bits|file name)", "pattern"', text)):
            yield f"a pattern of the {name} schema has no title that Ferrule can put in words"
        for path in paths:
            yield from (f"{path}: {error.message}" for error in jsonschema.Draft7Validator(schema).iter_errors(load(path)))


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def page_problems():
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([ROOT / "scripts/update-docs", BUILD, folder], check=True)
        for page in pathlib.Path(folder).rglob("*.*"):
            if page.read_bytes() != (ROOT / page.relative_to(folder)).read_bytes():
                yield f"{page.name} is out of date: run scripts/update-docs"
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text("utf-8")):
            linked = page.parent / target if target else page
            if not linked.exists():
                yield f"{page.name} links to {target}, which does not exist"
            elif anchor and anchor not in anchors_of(linked):
                yield f"{page.name} links to #{anchor}, which {linked.name} does not have"


def package_problems():
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["cpack", "-B", folder], cwd=BUILD, check=True, stdout=subprocess.DEVNULL)
        package = next(pathlib.Path(folder).glob("*.deb"))
        depends = subprocess.check_output(["dpkg-deb", "-f", package, "Depends"], text=True)
        for needed in ("libqt6serialbus6", "libqcustomplot2.1-qt6", "libqt6sql6-sqlite", "qt6-qpa-plugins", "qt6-translations-l10n"):
            if needed not in depends:
                yield f"the package does not depend on {needed}"
        # Missing hardening is only a remark to lintian. It cannot see fortification where no call was left to check.
        remarks = subprocess.run(["lintian", "--allow-root", "--display-info", package], capture_output=True, text=True, check=False)
        yield from re.findall(r"^(?:[EW]: .*|I: .*hardening-no-(?!fortify).*)$", remarks.stdout, re.M)
        if remarks.returncode:
            yield f"lintian failed: {remarks.stderr}"
        version = subprocess.check_output(["dpkg-deb", "-f", package, "Version"], text=True).strip()
        if f'<release version="{version}"' not in (ROOT / "packaging/org.ferrule.Ferrule.metainfo.xml").read_text("utf-8"):
            yield f"the metainfo has no release {version}"
        subprocess.run(["dpkg-deb", "-x", package, folder], check=True)
        share = f"{folder}/usr/share"
        subprocess.run(["desktop-file-validate", f"{share}/applications/org.ferrule.Ferrule.desktop"], check=True)
        subprocess.run(["appstreamcli", "validate", "--no-net", f"{share}/metainfo/org.ferrule.Ferrule.metainfo.xml"], check=True)
        read = [f"{folder}/usr/bin/ferrule-cli", "read", "--lang=zh", "--port=demo", "--address=4"]
        if "输出类型" not in subprocess.check_output(read, cwd="/", env={"XDG_DATA_HOME": folder, "LC_ALL": "C.UTF-8"}).decode():
            yield "the packaged program does not read the demo in Chinese"


CHECKS = [layer_problems, cycle_problems, keyword_problems, schema_problems, page_problems, package_problems]
sys.exit("\n".join(problem for check in CHECKS for problem in check()) or None)
