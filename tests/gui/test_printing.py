"""Sheets as PDF, SVG and PNG, on a printer and on the clipboard."""

import re
import shutil
import subprocess
from dataclasses import replace
from datetime import date
from threading import Event
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPageRanges
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QFileDialog, QMessageBox

import bridgeapp
from bridgeapp.document.edits import changed
from bridgeapp.document.question import Question
from bridgeapp.gui import dialogs, theme
from bridgeapp.gui.printing import output
from bridgeapp.gui.printing.dialog import PrintDialog
from bridgeapp.gui.printing.page import Page, Stamp
from bridgeapp.gui.sheet import Sheet
from solver.errors import ProjectError

STAMP = Stamp("Bro <1> & å", "EN", "bro.toml", "2030-01-02", ("The mesh is coarse.",))
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler-utils reads the PDF back")


def pages(count, draw=lambda painter, box: painter.drawEllipse(box)):
    return [Page(Sheet(f"Girder {n}", "ULS", "kN, m", draw), STAMP, n, count) for n in range(1, count + 1)]


def texts(path):
    text = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, encoding="utf-8", check=True).stdout
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


@pytest.fixture
def save_to(monkeypatch):
    return lambda path: monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))


def preview(window):
    window.file_menu.printing.preview.trigger()
    return next(each for each in window.findChildren(PrintDialog) if each.isVisible())


def tick(dialog, wanted):
    for item in map(dialog.choices.item, range(dialog.choices.count())):
        item.setCheckState(Qt.CheckState.Checked if wanted(item.text()) else Qt.CheckState.Unchecked)


@needs_poppler
def test_a_pdf_has_a_title_block_on_every_page_and_no_pictures(qapp, tmp_path):
    output.save(pages(3), output.paper("A3"), path := tmp_path / "a.pdf")
    assert len(texts(path)) == 3
    for n, text in enumerate(texts(path), 1):
        for part in (STAMP.project, f"Girder {n}", "ULS", "kN, m", STAMP.day, bridgeapp.__version__, f"{n} of 3"):
            assert part in text
        assert "Warning: The mesh is coarse." in text
    assert b"/Subtype /Image" not in path.read_bytes() and re.search(rb"MediaBox \[0 0 1191\S* 842", path.read_bytes())


def test_an_svg_is_vectors_and_text(qapp, tmp_path):
    paths = output.save(pages(2), output.paper(), tmp_path / "a.svg")
    assert [path.name for path in paths] == ["a-1.svg", "a-2.svg"]
    elements = list(ElementTree.parse(paths[1]).iter())
    tags = {each.tag.split("}")[1] for each in elements}
    assert "ellipse" in tags and "image" not in tags and {STAMP.project, "Girder 2"} <= {each.text for each in elements}


def test_a_png_is_the_paper_at_300_dots_an_inch(qapp, tmp_path):
    output.save(pages(1), output.paper("Letter", "Portrait"), tmp_path / "a.png")
    image = QImage(str(tmp_path / "a.png"))
    assert image.size().toTuple() == (8.5 * 300, 11 * 300) and round(image.dotsPerMeterX() * 0.0254) == 300


@pytest.mark.parametrize("name", ["a.pdf", "a.svg", "a.png"])
def test_a_sheet_that_fails_leaves_the_old_file(qapp, tmp_path, name):
    (tmp_path / name).write_text("old")
    with pytest.raises(ZeroDivisionError):
        output.save(pages(1, lambda *_: 1 / 0), output.paper(), tmp_path / name)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


@needs_poppler
def test_everything_on_offer_prints_alike_in_both_schemes(window, settle, save_to, tmp_path, qapp):
    window.workspace.asked.emit(Question("member", "LM1", "M", "max", "Deck", 5.0))
    window.workspace.line_drawn.emit(((5.0, -2.0), (5.0, 2.0)))
    settle()
    drawn = []
    for scheme in ("dark", "light"):
        theme.dress(qapp, scheme)
        dialog = preview(window)
        tick(dialog, lambda _: True)
        assert len(dialog.pages) >= dialog.choices.count() >= 7, dialog.preview.message
        drawn.append([output.image(page, output.paper(), 30) for page in dialog.pages])
        titles = [page.sheet.title for page in dialog.pages]
        save_to(tmp_path / "all.pdf")
        dialog.pdf.click()
    assert [title for title, dark, light in zip(titles, *drawn, strict=True) if dark != light] == []
    printed = texts(tmp_path / "all.pdf")
    assert len(printed) == len(titles) and all("Span" in text and str(date.today().year) in text for text in printed)


def test_stale_results_are_refused_and_come_back_solved(window, settle, save_to, tmp_path):
    dialog = preview(window)
    assert dialog.pdf.isEnabled()
    window.document.edit(changed(window.document.project, {("name",): "Other"}))
    window.document.solver.cancel()
    save_to(tmp_path / "a.pdf")
    dialog.pdf.click()  # before the dialog has heard of the change
    assert "out of date" in dialog.findChild(QMessageBox).text() and not (tmp_path / "a.pdf").exists()
    settle()
    assert not dialog.pdf.isEnabled() and not dialog.copy.isEnabled() and dialog.preview.page is None
    window.document.apply()
    settle()
    assert dialog.pdf.isEnabled() and dialog.preview.page.stamp.project == "Other"
    assert "unsaved" in dialog.preview.page.stamp.file


def test_copy_and_a_place_that_cannot_be_written(window, qapp, save_to, tmp_path):
    dialog = preview(window)
    dialog.copy.click()
    assert qapp.clipboard().image().width() > 2000 and qapp.clipboard().mimeData().hasFormat("image/svg+xml")
    qapp.clipboard().clear()
    save_to(tmp_path / "absent" / "a.svg")
    dialog.svg.click()
    assert dialog.isVisible() and "cannot be written" in dialog.findChild(QMessageBox).text()


@needs_poppler
def test_numbered_files_are_not_replaced_unasked_and_a_printer_takes_a_range(window, save_to, tmp_path, monkeypatch):
    dialog = preview(window)
    tick(dialog, lambda name: name in [each.name for each in window.printables()[:2]])
    (old := output.targets(tmp_path / "a.png", len(dialog.pages))[1]).write_text("old")
    save_to(tmp_path / "a.png")
    monkeypatch.setattr(dialogs, "ask", lambda *_: dialogs.Button.No)
    dialog.png.click()
    assert list(tmp_path.glob("*.png")) == [old] and old.read_text() == "old"

    def choose(box):
        box.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        box.printer().setPageRanges(QPageRanges.fromString("2"))
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", choose)
    dialog.printer.click()
    (text,) = texts(tmp_path / "printed.pdf")
    assert "2 of" in text


def test_a_ticked_line_cut_or_trace_is_never_left_out_unnoticed(window, settle):
    order = window.file_menu.printing.order
    window.line.cut_along(((5.0, -2.0), (5.0, 2.0)))
    window.workspace.asked.emit(Question("bearing", "LM1", "R", "max", "B"))
    settle()
    order.names = {"Diagrams as shown", "Line cut", "Trace"}
    assert len(order.pages()) == 3 and not window.line.isVisible()
    window.document.edit(changed(window.document.project, {("load_cases", 0, "loads", 0, "value"): 20.0}))
    settle()
    dialog = preview(window)
    assert not dialog.pages and "Wait a moment" in dialog.preview.message
    settle()
    assert len(dialog.pages) == 3
    window.document.edit(changed(window.document.project, {("supports", 0, "bearings", 1, "name"): "C"}))
    settle()
    settle()
    assert not dialog.pages and "Trace" in dialog.preview.message


def test_a_cancelled_export_leaves_the_old_file(qtbot, window, tmp_path):
    path, begun, cancelled = tmp_path / "out" / "all.csv", Event(), Event()
    path.parent.mkdir()
    path.write_text("old")

    def export(results, target, progress):
        begun.set()
        cancelled.wait(60)
        bridgeapp.export(results, target)

    window.workspace.write(export, path)
    begun.wait(60)
    qtbot.mouseClick(window.status.cancel, Qt.MouseButton.LeftButton)
    cancelled.set()
    window.workspace.writer.wait()
    assert list(path.parent.iterdir()) == [path] and path.read_bytes() == b"old"


def test_diagrams_print_before_the_slab_is_solved_and_the_3d_view_does_not(window):
    order = window.file_menu.printing.order
    window.document.outcome = replace(window.document.outcome, slab=None)
    assert [page.sheet.title for page in order.pages()] == ["Diagrams: Whole deck"]
    order.names = {"3D view"}
    with pytest.raises(ProjectError, match="nothing to show yet"):
        order.pages()
