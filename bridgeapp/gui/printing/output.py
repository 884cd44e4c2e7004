"""Pages as PDF, SVG or PNG, on a printer or on the clipboard. A file is drawn in memory, and then written whole."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QMarginsF, QMimeData, QRectF, QSizeF
from PySide6.QtGui import QImage, QImageWriter, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from bridgeapp import __version__
from bridgeapp.files.disk import replacing
from bridgeapp.gui.printing.page import Page
from solver.errors import refuse

PAPERS = {"A4": QPageSize.PageSizeId.A4, "A3": QPageSize.PageSizeId.A3, "Letter": QPageSize.PageSizeId.Letter}
ORIENTATIONS = {"Landscape": QPageLayout.Orientation.Landscape, "Portrait": QPageLayout.Orientation.Portrait}
_POINTS, _PNG_DPI, _CLIPBOARD_DPI, _INCH = 72, 300, 200, 0.0254


def paper(name: str = "A4", orientation: str = "Landscape") -> QPageLayout:
    return QPageLayout(QPageSize(PAPERS[name]), ORIENTATIONS[orientation], QMarginsF())


def targets(path: Path, count: int) -> list[Path]:
    """A PDF holds every page. Pictures are one a file, numbered if there are several."""
    if path.suffix.lower() == ".pdf" or count == 1:
        return [path]
    return [path.with_stem(f"{path.stem}-{n:0{len(str(count))}}") for n in range(1, count + 1)]


def save(pages: Sequence[Page], layout: QPageLayout, path: Path) -> list[Path]:
    kind, paths = path.suffix.lower(), targets(path, len(pages))
    contents = [pdf(pages, layout)] if kind == ".pdf" else [{".svg": svg, ".png": png}[kind](p, layout) for p in pages]
    for target, data in zip(paths, contents, strict=True):
        with replacing(target) as scratch:
            scratch.write_bytes(data)
    return paths


def pdf(pages: Sequence[Page], layout: QPageLayout) -> bytes:
    buffer = _buffer()
    writer = QPdfWriter(buffer)
    writer.setResolution(_POINTS)
    writer.setPageLayout(layout)
    writer.setTitle(pages[0].stamp.project)
    writer.setCreator(f"bridgeapp {__version__}")
    _draw_all(pages, writer)
    return bytes(buffer.data().data())


def svg(page: Page, layout: QPageLayout) -> bytes:
    buffer, size = _buffer(), _size(layout)
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the tiny profile cannot clip
    generator.setOutputDevice(buffer)
    generator.setResolution(_POINTS)
    generator.setSize(size.toSize())
    generator.setViewBox(QRectF(0, 0, size.width(), size.height()))
    generator.setTitle(f"{page.stamp.project}: {page.sheet.title}")
    generator.setDescription(f"bridgeapp {__version__}")
    with QPainter(generator) as painter:
        painter.fillRect(generator.viewBoxF(), "white")
        page.draw(painter, size)
    return bytes(buffer.data().data())


def png(page: Page, layout: QPageLayout) -> bytes:
    buffer = _buffer()
    QImageWriter(buffer, b"png").write(image(page, layout, _PNG_DPI))
    return bytes(buffer.data().data())


def image(page: Page, layout: QPageLayout, dpi: float) -> QImage:
    size, scale = _size(layout), dpi / _POINTS
    made = QImage((size * scale).toSize(), QImage.Format.Format_RGB32)
    made.fill("white")
    _resolve(made, _POINTS)
    with QPainter(made) as painter:
        painter.scale(scale, scale)
        page.draw(painter, size)
    _resolve(made, dpi)
    return made


def copy(page: Page, layout: QPageLayout) -> None:
    """As a picture, and as vectors for the programs that take them."""
    data = QMimeData()
    data.setImageData(image(page, layout, _CLIPBOARD_DPI))
    data.setData("image/svg+xml", QByteArray(svg(page, layout)))
    QApplication.clipboard().setMimeData(data)


def send(pages: Sequence[Page], printer: QPrinter) -> None:
    """The pages that the printer's dialog asked for, on its paper."""
    ranges = printer.pageRanges()
    wanted = [page for page in pages if ranges.isEmpty() or ranges.contains(page.number)]
    if not wanted:
        raise refuse("the printer", "no page is in the chosen range", f"Choose among pages 1 to {len(pages)}.")
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        wanted.reverse()
    if name := printer.outputFileName():
        with replacing(Path(name)) as scratch:
            scratch.write_bytes(pdf(wanted, paper_of(printer)))
        return
    printer.setFullPage(True)
    printer.setResolution(_POINTS)
    _draw_all(wanted * (1 if printer.supportsMultipleCopies() else printer.copyCount()), printer)
    if printer.printerState() == QPrinter.PrinterState.Error:
        raise refuse("the printer", "it reported a fault", "Check the printer, or print to PDF.")


def paper_of(printer: QPrinter) -> QPageLayout:
    return QPageLayout(printer.pageLayout().pageSize(), printer.pageLayout().orientation(), QMarginsF())


def _draw_all(pages: Sequence[Page], device: QPagedPaintDevice) -> None:
    painter = QPainter()
    if not painter.begin(device):
        raise refuse("the printer", "it does not take the job", "Check the printer, or print to PDF.")
    try:
        for n, page in enumerate(pages):
            if n:
                device.newPage()
            page.draw(painter, _size(device.pageLayout()))
    finally:
        painter.end()


def _size(layout: QPageLayout) -> QSizeF:
    return QSizeF(layout.fullRectPoints().size())


def _resolve(picture: QImage, dpi: float) -> None:
    picture.setDotsPerMeterX(round(dpi / _INCH))
    picture.setDotsPerMeterY(round(dpi / _INCH))


def _buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer
