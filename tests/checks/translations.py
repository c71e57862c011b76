"""Fails on a text without its Chinese: in the source, or in a built-in descriptor."""
import json
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as xml

ROOT = pathlib.Path(__file__).resolve().parents[2]
WORDED_KEYS = {"label", "help", "assumed", "warning", "meaning", "description"}


def catalogue_problems():
    stored = ROOT / "translations/zh_CN.ts"
    with tempfile.TemporaryDirectory() as folder:
        fresh = shutil.copy(stored, folder)
        subprocess.run([ROOT / "scripts/update-translations", fresh], check=True)
        messages = xml.parse(fresh).findall(".//message")
    if len(messages) != len(xml.parse(stored).findall(".//message")):
        yield "zh_CN.ts is out of date: run scripts/update-translations"
    for message in messages:
        english, chinese = message.findtext("source"), message.find("translation")
        if not chinese.text or chinese.get("type"):
            yield f"no Chinese for: {english}"
        elif set(re.findall(r"%\d", english)) != set(re.findall(r"%\d", chinese.text)):
            yield f"the placeholders differ in: {english}"


def descriptor_problems(node, place):
    if isinstance(node, dict) and ("en" in node or "zh" in node):
        if not node.get("en") or not node.get("zh"):
            yield f"{place} has only one language"
    elif isinstance(node, (dict, list)):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            if key in WORDED_KEYS and isinstance(child, str) and re.search(r"[a-z]{3}|[\u4e00-\u9fff]", child):
                yield f"{place}/{key} has only one language"
            yield from descriptor_problems(child, f"{place}/{key}")


def manual_problems():
    """What a manual prints in bold is a control or a message, in the window's own words."""
    messages = xml.parse(ROOT / "translations/zh_CN.ts").findall(".//message")
    not_controls = {"plan", "组态", "中文", "EN", "⋯", "✕"}
    for page in ("manual", "reference"):
        texts = {tag: (ROOT / f"docs/{page}{ending}").read_text("utf-8") for tag, ending in (("source", ".md"), ("translation", ".zh.md"))}
        if len({text.count("\n## ") for text in texts.values()}) > 1:
            yield f"the two languages of the {page} have different sections"
        for tag, text in texts.items():
            known = [message.findtext(tag).replace("&", "") for message in messages]
            for bold in re.findall(r"\*\*(.+?)\*\*", text):
                for words in re.sub(r"^\d | Excel$", "", bold).split(" → "):
                    if words not in not_controls and not any(one.startswith(words) for one in known):
                        yield f"the {page} names “{words}”, which the window does not say"


problems = list(catalogue_problems())
for path in sorted(ROOT.glob("resources/descriptors/*.json")):
    problems += descriptor_problems(json.loads(path.read_text("utf-8")), path.name)
problems += manual_problems()
sys.exit("\n".join(problems) or None)
