"""The manual says what the program does."""

import inspect
import re

import pytest
import typer

import filing_builder
from filing_builder.cli import app
from filing_builder.compiler.filing import load
from filing_builder.figures.user_functions import VOCABULARY
from filing_builder.render.html.template_functions import Printer
from filing_builder.values import limits
from tests.support import DELAWARE, FILINGS, ROOT, Folder
from tools.key_reference import reference
from tools.warning_reference import reference as warnings

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


def test_the_key_reference_is_current():
    assert page("keys") == reference(), "run python -m tools.key_reference"


def test_the_specifications_example(tmp_path):
    folder = Folder(tmp_path / "a").write("filing.yaml", blocks("specification", "yaml")[0])
    assert folder.printed()["loading.ratio"] == "0.7450"


def test_the_examples_of_own_exhibits(filing):
    folder = filing("".join(blocks("own-exhibits", "yaml")[:3]))
    for name, table in zip(("rates.csv", "paid.csv"), blocks("own-exhibits", "csv"), strict=True):
        folder.write(name, table)
    stated = dict(re.findall(r"`(\w+\.[\w.]+)` is (\S*\d)", page("own-exhibits")))
    result = filing_builder.check(folder)
    assert len(stated) == 5
    assert {name: result.figures[name].printed for name in stated} == stated
    assert not result.warnings


def test_the_api_example(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    (example, with_pandas), defined = blocks("api", "python"), {}
    exec(example, defined)
    defined["test_the_indication"](tmp_path)
    assert (tmp_path / "de-2021.pdf").exists()
    exec(with_pandas, defined)
    assert defined["trended"].shape == (4, 2)


def test_every_public_name_and_argument_is_documented():
    for name in filing_builder.__all__:
        public = getattr(filing_builder, name)
        assert f"`{name}" in page("api")
        if inspect.isfunction(public):
            written = re.search(rf"`{name}\((.*?)\)`", page("api"))[1]
            assert re.findall(r"(?<![=\w\"])\w+", written) == [
                *inspect.signature(public).parameters
            ]


def test_every_command_and_option_is_documented():
    for name, command in typer.main.get_command(app).commands.items():
        options = [word for each in command.params for word in each.opts if word[0] == "-"]
        assert [word for word in (name, *options) if word not in page("commands")] == []


def test_every_function_and_limit_is_documented():
    assert [name for name in VOCABULARY if f"`{name}" not in page("specification")] == []
    functions = Printer(load(FILINGS / "de-2007")).functions()
    assert [name for name in functions if f"`{name}(" not in page("templates")] == []
    sizes = [value for name, value in vars(limits).items() if name.isupper()]
    assert [size for size in sizes if f" {size:,} " not in page("inputs")] == []


@pytest.mark.parametrize("name", DELAWARE)
def test_the_readme_has_the_tie_out(name):
    counts = filing_builder.check(FILINGS / name).tie_out.counts.values()
    row = re.search(rf"\| {name} \|.*?\|(.*)", PAGES[0].read_text("utf-8"))[1]
    assert row == "".join(f" {count:,} |" for count in counts)


def anchors(path):
    """The anchors that GitHub gives to a page's headings."""
    text = re.sub(r"```.*?```", "", path.read_text("utf-8"), flags=re.DOTALL)
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    for path in PAGES:
        for link in re.findall(r'(?:\]\(|src=")(?!http)([^)"]+)', path.read_text("utf-8")):
            file, _, anchor = link.partition("#")
            target = path.parent / file if file else path
            assert target.exists(), f"{path.name}: {link}"
            assert not anchor or anchor in anchors(target), f"{path.name}: {link}"


def test_the_readme_links_to_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [path.name for path in PAGES[1:] if f"(docs/{path.name}" not in readme] == []


def test_the_warning_reference_is_current():
    assert page("warnings") == warnings(), "run python -m tools.warning_reference"
