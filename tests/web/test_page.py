"""The page in a real Chromium."""

import shutil
import tomllib
import zipfile

import pytest
from playwright.sync_api import expect, sync_playwright

import kmdraft
from design.kinds import KINDS
from tests.jobs import SAMPLES, SMALL, SMALL_BUILDING, as_toml, require, result_json, run
from tests.plugin.drafter import NOTE, add_note, notes_on

PATIENCE_MS = 180_000
MARKUP = "<img src=x onerror=alert(1)>&amp;"


@pytest.fixture(scope="module")
def browser():
    require("chromium")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--enable-unsafe-swiftshader"]
        )


@pytest.fixture
def page(browser, server):
    """Fails on a script's error, a breach of the content policy, or a request to another host."""
    page, wrongs = browser.new_page(locale="en-GB", viewport={"width": 1400, "height": 850}), []
    page.set_default_timeout(PATIENCE_MS)
    page.on("pageerror", wrongs.append)
    page.on("console", lambda line: "Content Security" in line.text and wrongs.append(line.text))
    page.on("request", lambda one: server in one.url or wrongs.append(one.url))
    page.on("dialog", lambda one: one.accept() if one.type != "alert" else wrongs.append(one))
    page.goto(server)
    settle(page)
    yield page
    page.close()
    assert wrongs == []


def settle(page):
    page.wait_for_selector("#status[aria-busy=false]")


def open_job(page, path, *beside):
    page.set_input_files("#job-file", [path, *beside])
    expect(page.locator("#job-name")).to_have_text(path.name)
    settle(page)


def downloaded(page, action, path):
    with page.expect_download() as download:
        action()
    download.value.save_as(path)
    return path


def zip_of(page, folder):
    """Without the job and the manifest."""
    page.get_by_role("tab", name="Files").click()
    with zipfile.ZipFile(
        downloaded(page, page.locator("#zip").click, folder / "set.zip")
    ) as archive:
        return {
            name: archive.read(name)
            for name in archive.namelist()
            if not name.startswith((".", "job/"))
        }


def command_line_s(job, folder):
    assert run("build", job, "-o", folder / "out").returncode == 0
    paths = [path for path in (folder / "out").rglob("[!.]*") if path.is_file()]
    return {path.relative_to(folder / "out").as_posix(): path.read_bytes() for path in paths}


def test_from_the_starter_to_the_zip(page, tmp_path):
    first_mass = page.inner_text("#mass")
    page.get_by_label("Span, m").fill("6000")
    expect(page.locator("[data-key=span_m] .fault")).to_contain_text("did you mean 6?")
    expect(page.locator("#mass")).to_have_count(0)

    page.get_by_label("Outline").select_option("parallel")
    typed = {"span_m": "6", "height_m": "1,2", "end_height_m": "", "panels": "4", "trusses": "1"}
    for key, text in {**typed, "title_block.site": MARKUP}.items():
        page.fill(f"[id='field-{key}']", text)
    settle(page)
    job = downloaded(page, lambda: page.keyboard.press("Control+s"), tmp_path / "job.toml")
    result = kmdraft.check(job)
    assert (result.job.height_m, result.job.title_block.site) == (1.2, MARKUP)
    assert first_mass != page.inner_text("#mass") == f"{result.values['total_mass_kg']:g} kg"
    scheme = page.locator("figure").first.locator("path")
    assert len(set(scheme.evaluate_all("all => all.map(one => one.getAttribute('stroke'))"))) > 1

    page.keyboard.press("Control+Enter")
    expect(page.locator("#running")).to_be_visible()
    look_at_a_sheet(page)
    pick_a_part(page, result)
    page.get_by_role("tab", name="Specification").click()
    expect(page.locator("#panel-specification table").first).to_contain_text("Верхний пояс")
    page.get_by_role("tab", name="Report").click()
    expect(page.frame_locator("iframe").locator("body")).to_contain_text(MARKUP)
    assert zip_of(page, tmp_path) == command_line_s(job, tmp_path)

    expect(page.locator("#outdated")).to_be_hidden()
    page.get_by_label("Span, m").fill("7")
    expect(page.locator("#outdated")).to_be_visible()


def look_at_a_sheet(page):
    def paper():
        return page.locator("#sheet rect").bounding_box()

    expect(page.locator("#sheet svg")).to_contain_text(MARKUP)
    whole = paper()
    page.hover("#sheet")
    page.mouse.wheel(0, -400)
    page.wait_for_function(
        "width => sheet.querySelector('rect').getBoundingClientRect().width > width",
        arg=2 * whole["width"],
    )
    before = paper()
    page.mouse.move(900, 400)
    page.mouse.down()
    page.mouse.move(960, 400)
    page.mouse.up()
    assert paper()["x"] - before["x"] == pytest.approx(60, abs=0.5)
    page.keyboard.press("0")
    assert paper() == pytest.approx(whole)
    page.keyboard.press("PageDown")
    expect(page.locator("#sheet-choice :checked")).to_contain_text("2.")


def pick_a_part(page, result):
    """Seen from the front, the truss fills 90 % of the width, and a post stands at its middle."""
    page.keyboard.press("Alt+3")
    box = page.locator("#model").bounding_box()
    page.get_by_role("button", name="Front").click()
    page.click("#model", position={"x": box["width"] / 2, "y": box["height"] / 2 - 25})
    [mark] = (mark for mark in result.to_dict()["marks"] if len(mark["parts"]) > 3)
    card = {
        one.get_attribute("data-name"): one.inner_text() for one in page.locator("#part dd").all()
    }
    [part] = (part for part in mark["parts"] if part["position"] == card["position"])
    assert page.inner_text("#part h2") == f"Стойка {part['section']}"
    assert (card["mark"], card["section"]) == (mark["mark"], part["section"])
    assert float(card["mass_kg"]) == part["mass_each_kg"]
    page.click("#model", position={"x": box["width"] - 10, "y": 10})
    expect(page.locator("#part")).to_be_hidden()


def test_an_old_file_is_opened_mended_in_the_form_and_saved(page, tmp_path):
    old = tmp_path / "навес.toml"
    old.write_bytes(f"# Навес\n{as_toml(SMALL)}trusess = 2\n".encode("cp1251"))
    open_job(page, old)
    strays = page.locator("[data-key='#stray']")
    expect(strays).to_contain_text("did you mean trusses?")
    strays.get_by_label("Remove the row").click()

    sections = page.locator("details:has([data-key=sections])")
    sections.locator("summary").click()
    sections.get_by_text("Add a row").click()
    page.evaluate(
        """() => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", "top_chord\\tL90x7\\r\\nbottom_chord\\tL75x6\\r\\n");
          document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
        }"""
    )
    page.select_option("#language", "ru")
    expect(page.get_by_label("Пролёт, м")).to_have_value("6")
    page.reload()
    expect(page.locator("#panel-design")).to_contain_text("2L90x7")
    saved = downloaded(page, page.locator("#save").click, tmp_path / "saved.toml").read_text(
        "utf-8"
    )
    assert saved.startswith("# Навес\n")
    fixed = {"top_chord": "L90x7", "bottom_chord": "L75x6"}
    assert tomllib.loads(saved) == SMALL | {"sections": fixed}


def test_a_job_that_names_a_file(page):
    job, drawing = SAMPLES / "truss-fink.toml", SAMPLES / "truss-fink.dxf"
    total = kmdraft.check(job).values["total_mass_kg"]
    mass = f"{total:,.1f} kg".replace(".0 ", " ").replace(",", " ")
    open_job(page, job)
    expect(page.locator("[data-key=geometry_file] .fault")).to_contain_text("not attached")
    page.set_input_files("[data-key=geometry_file] input", drawing)
    expect(page.locator("#mass")).to_have_text(mass)

    page.select_option("#sample", "truss-forces")
    expect(page.locator("#job-name")).to_have_text("truss-forces.toml")
    settle(page)
    assert page.inner_text("#status .pill") == "All checks pass"
    open_job(page, job, drawing)
    expect(page.locator("#mass")).to_have_text(mass)


def test_every_kind_opens_with_a_design_that_passes(page):
    for kind in KINDS[1:]:
        page.select_option("#kind", kind)
        expect(page.locator("#job-name")).to_have_text(f"{kind}.toml")
        settle(page)
        assert page.inner_text("#status .pill") == "All checks pass", kind
    assert page.locator("#kind option").count() == len(KINDS)


@pytest.mark.parametrize(
    ("keys", "key", "loads"),
    [(SMALL, "design_load_kpa", (9, 14)), (SMALL_BUILDING, "roof_load_kpa", (0.2, 0.3))],
    ids=["truss", "building"],
)
def test_two_revisions_with_a_hand_edit_between(page, tmp_path, keys, key, loads):
    job = tmp_path / "roof.toml"
    job.write_text(as_toml(keys) + '\n[title_block]\ndesignation = "12/26"\n', "utf-8")
    open_job(page, job)
    page.click("#build")
    page.wait_for_selector("#tab-files:not([disabled])")

    def revise(number, load, *archive):
        page.fill(f"#field-{key}", str(load))
        settle(page)
        page.click("#revise")
        page.set_input_files("#earlier", archive)
        page.fill("#reason", MARKUP)
        page.click("#issue")
        expect(page.locator("#zip")).to_have_attribute("download", f"12_26 rev. {number}.zip")
        expect(page.frame_locator("#changes").locator("body")).to_contain_text(MARKUP)
        folder = tmp_path / str(number)
        shutil.unpack_archive(
            downloaded(page, page.locator("#zip").click, tmp_path / "set.zip"), folder
        )
        return folder

    first = revise(1, loads[0])
    add_note(min(first.glob("sheets/*kmd-mark.dxf")))
    second = revise(2, loads[1], shutil.make_archive(tmp_path / "edited", "zip", tmp_path, "1"))
    assert result_json(second)["revision"] == 2
    assert notes_on(min(second.glob("sheets/*kmd-mark.dxf"))) == [NOTE]
    jobs = (second / "job/job.toml", second / "superseded/02-revision-1/job/job.toml")
    assert tuple(getattr(kmdraft.load_job(path), key) for path in jobs) == loads[::-1]


def test_a_refusal_goes_once_a_set_is_built(page, tmp_path):
    open_job(page, SAMPLES / "members" / "butt-weld.toml")
    (tmp_path / "other.zip").write_bytes(b"not a set")
    page.click("#revise")
    page.set_input_files("#earlier", tmp_path / "other.zip")
    page.fill("#reason", "a")
    page.click("#issue")
    expect(page.locator("#alerts")).to_be_visible()
    page.click("#build")
    page.wait_for_selector("#tab-files:not([disabled])")
    assert page.locator("#alerts").is_hidden()
