"""The HTML report in headless Chromium."""

import pytest
from playwright.sync_api import expect, sync_playwright
from support.outside import CHROMIUM, needs_browser
from support.reports import EXAMPLE, classes, label, report, run

pytestmark = needs_browser

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
ROWS = ".rows > li:visible"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a report. The test fails if the page logs anything, opens a dialog or requests another file."""
    events, pages = [], []
    path = tmp_path / "report.html"

    def open_page(html, **settings):
        path.write_text(html, encoding="utf-8")
        page = browser.new_page(**settings)
        for name in ("console", "pageerror", "dialog"):
            page.on(name, lambda event: events.append(event))
        page.on("request", lambda request: request.url == path.as_uri() or events.append(request.url))
        page.goto(path.as_uri())
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert events == []


@pytest.fixture(scope="module")
def example():
    return run("check", *EXAMPLE, "--format", "html", status=1)


@pytest.fixture(scope="module")
def long_report(tmp_path_factory):
    names = [f"C{number:04}" for number in range(3000)]
    old, new = (
        [label(f":{name}", f"{word} </noscript> {name}") for name in names] for word in ("old", "new")
    )
    return report(tmp_path_factory.mktemp("long"), old, new, "--format", "html", both=[classes(*names)])


def test_a_finding_opens_by_keyboard_to_its_explanation_and_picture(visit, example):
    page = visit(example)
    expect(page.locator("h1")).to_contain_text("Failed")
    finding = page.locator(".proof", has_text="it is no longer a kind of Bird").first
    expect(finding.locator("figure")).to_be_hidden()
    finding.locator("summary").focus()
    page.keyboard.press("Enter")
    expect(finding.get_by_text("Penguin SubClassOf Bird")).to_be_visible()
    expect(finding.locator("figure")).to_be_visible()
    assert (
        finding.locator(".arc.lost path").first.evaluate("e => getComputedStyle(e).strokeDasharray") != "none"
    )
    assert (
        finding.locator(".arc.kept path").first.evaluate("e => getComputedStyle(e).strokeDasharray") == "none"
    )


def test_search_narrows_every_view(visit, example):
    page = visit(example)
    everything = page.locator(ROWS).count()
    page.keyboard.press("/")
    page.keyboard.type("FEATHERS")
    expect(page.locator(ROWS)).to_have_count(1)
    page.get_by_role("link", name="By term").click()
    expect(page.get_by_role("status")).to_have_text("1 match")
    page.locator(ROWS).locator("summary").click()
    expect(page.locator("del:visible")).to_have_text("can fly")
    expect(page.locator("ins:visible")).to_have_text("lays eggs")
    page.get_by_role("searchbox").fill("")
    page.get_by_role("link", name="Changes").click()
    expect(page.locator(ROWS)).to_have_count(everything)


def test_filters_combine(visit, example):
    page = visit(example)
    page.get_by_label("Kind").select_option("definition")
    expect(page.locator(ROWS)).to_have_count(1)
    page.get_by_label("Level").select_option("error")
    expect(page.get_by_role("status")).to_have_text("0 matches")
    page.get_by_label("Kind").select_option("")
    page.get_by_label("Namespace").select_option("https://example.org/zoo#")
    texts = page.locator(ROWS).all_inner_texts()
    assert texts
    assert all("no longer" in text for text in texts)


def test_what_was_kept_has_its_own_view(visit, example):
    page = visit(example)
    page.get_by_role("link", name="Kept").click()
    expect(page.locator(ROWS, has_text="it is still a kind of Bird")).to_have_count(1)


def test_a_long_report_opens_short_and_finds_its_last_row(visit, long_report):
    page = visit(long_report)
    assert page.locator("li").count() < 200
    page.get_by_role("button", name="Show more").first.click()
    expect(page.locator(ROWS)).to_have_count(225)
    page.get_by_role("searchbox").fill("c2999")
    expect(page.locator(ROWS)).to_have_count(1)


def test_everything_can_be_read_without_scripts(visit, long_report):
    page = visit(long_report, java_script_enabled=False)
    assert page.locator("#changes .rows > li").count() == 3000
    expect(page.locator("#terms summary").last).to_be_visible()
    expect(page.locator("form")).to_be_hidden()


def test_a_dark_phone_gets_a_dark_page_that_does_not_scroll_sideways(visit, example):
    page = visit(example, color_scheme="dark", viewport={"width": 360, "height": 700})
    page.locator(".proof > summary").first.click()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(17, 21, 28)"


def test_hostile_labels_run_nothing(visit, tmp_path):
    text = "<img src=x onerror=alert(1)></text></svg><script>alert(2)</script>"
    both = [classes("A", "B"), label(":A", text)]
    page = visit(report(tmp_path, ["SubClassOf(:A :B)"], [], "--format", "html", both=both))
    page.locator("summary").first.click()
    expect(page.locator("summary").first).to_contain_text(text)
