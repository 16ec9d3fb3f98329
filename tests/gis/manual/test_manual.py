import re
from html.parser import HTMLParser
from pathlib import Path

import pytest
from harness import ROOT
from helmert_toolbox.gis.manual.markdown import as_html
from helmert_toolbox.gis.manual.pages import write_manual
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QTextDocument


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.text, self.anchors, self.links = "", set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.anchors |= {value for key, value in attributes if key == "id"}
        self.links += [value for key, value in attributes if key in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def assert_opens(url):
    path = Path(url.toLocalFile())
    assert path.is_file(), url
    if url.hasFragment():
        assert url.fragment() in Page(path.read_text(encoding="utf-8")).anchors, url


def test_every_algorithm_has_a_page():
    for algorithm in QgsApplication.processingRegistry().providerById("helmert").algorithms():
        url = QUrl(algorithm.helpUrl())
        assert url.path().endswith(".html")
        assert_opens(url)


def test_every_link_of_the_manual_leads_somewhere(tmp_path):
    write_manual(tmp_path)
    pages = list(tmp_path.rglob("*.html"))
    assert len(pages) == len(list(ROOT.glob("docs/**/*.md"))) + 2
    for page in pages:
        for link in Page(page.read_text(encoding="utf-8")).links:
            assert_opens(QUrl.fromLocalFile(str(page)).resolved(QUrl(link)))


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *ROOT.glob("docs/**/*.md")], ids=lambda p: str(p.relative_to(ROOT))
)
def test_a_page_reads_as_it_does_to_qt(page):
    text, document = page.read_text(encoding="utf-8"), QTextDocument()
    # Qt prints a picture's description, and parts cells at a bar that is escaped within code.
    text = re.sub(r"!\[.*\n", "", text)
    document.setMarkdown(text.replace(r"\|", "¦"))
    expected = document.toPlainText().replace("¦", "|")
    assert "".join(Page(as_html(text, str)).text.split()) == "".join(expected.split())


def test_the_markup():
    html = as_html(
        "## A <b>\n\n1. `x<y`\n   **z**\n2. [*a*](b)\n\n```sh\n# c\n\n- d\n```", str.upper
    )
    assert html.replace("\n", "") == (
        '<h2 id="a-b">A &lt;b&gt;</h2><ol><li><code>x&lt;y</code>   <strong>z</strong></li>'
        '<li><a href="B"><em>a</em></a></li></ol><pre># c- d</pre>'
    )
